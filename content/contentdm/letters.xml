<?xml version="1.0" encoding="utf-8"?>
<metadata>
  <record>
    <title>Letter from Sallow Mill to the Wend Navigation Company</title>
    <creator>Sallow Mill</creator>
    <date>1903-03-04</date>
    <description>The miller complains that new boards on the weir have drowned his wheel.&amp;lt;br&amp;gt;One sheet, written on both sides.</description>
    <subject>Mills; Weirs; Navigation</subject>
    <spatial>Sallow Mill</spatial>
    <latitude>52.1523</latitude>
    <longitude>-3.4018</longitude>
    <type>Text</type>
    <language>en</language>
    <rights>http://rightsstatements.org/vocab/NoC-US/1.0/</rights>
    <cdmid>2</cdmid>
    <cdmaccess></cdmaccess>
    <cdmcreated>2019-05-14</cdmcreated>
    <cdmmodified>2019-05-14</cdmmodified>
    <cdmfile>3.cpd</cdmfile>
    <cdmpath>/letters/image/3.cpd</cdmpath>
    <structure>
      <page>
        <pagetitle>Page 1</pagetitle>
        <pageptr>0</pageptr>
        <pagetext>Gentlemen,&amp;lt;br&amp;gt;Since your new boards were put upon the weir, the water has stood so high in
          our tail race that the wheel wades like a cow, and we grind but half of what we did. I have eleven sacks of
          barley waiting, and the farmers are beginning to speak of the steam mill at Wendmouth. I do not say that the
          boats should have no water, only that they might leave</pagetext>
      </page>
      <page>
        <pagetitle>Page 2</pagetitle>
        <pageptr>1</pageptr>
        <pagetext>a little fall for the rest of us. If your engineer will come up on any day but market day, I will
          show him the mark my father cut in the wall, and he may judge for himself. He should bring tall boots. There
          will be a loaf for him to take home, if we have ground enough by then.&amp;lt;br&amp;gt;I remain, Gentlemen,
          your obedient servant,&amp;lt;br&amp;gt;The Miller</pagetext>
      </page>
    </structure>
  </record>
</metadata>
