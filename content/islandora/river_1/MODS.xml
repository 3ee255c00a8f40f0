<?xml version="1.0" encoding="UTF-8"?>
<mods xmlns="http://www.loc.gov/mods/v3" xmlns:xlink="http://www.w3.org/1999/xlink" version="3.7">
  <titleInfo><title>Two Mills of the Wend</title><subTitle>water and wind</subTitle></titleInfo>
  <name type="corporate">
    <namePart>Wend Valley Field Club</namePart>
    <role><roleTerm type="code" authority="marcrelator">pht</roleTerm></role>
  </name>
  <originInfo>
    <dateCreated>Summer 1902</dateCreated>
    <dateCreated encoding="edtf" keyDate="yes">1902</dateCreated>
  </originInfo>
  <abstract>A pair of mounted prints from a summer outing: the mill that the river turns, and the mill that keeps it off the fields.</abstract>
  <subject><topic>Mills</topic></subject>
  <typeOfResource>still image</typeOfResource>
  <physicalDescription><extent>2 mounted prints</extent></physicalDescription>
  <accessCondition type="use and reproduction" xlink:href="http://rightsstatements.org/vocab/NoC-US/1.0/">No Copyright - United States</accessCondition>
</mods>
