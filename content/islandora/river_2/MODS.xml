<?xml version="1.0" encoding="UTF-8"?>
<mods xmlns="http://www.loc.gov/mods/v3" xmlns:xlink="http://www.w3.org/1999/xlink" version="3.7">
  <titleInfo><title>Sallow Mill from the Tail Race</title></titleInfo>
  <name type="corporate">
    <namePart>Wend Valley Field Club</namePart>
    <role><roleTerm type="code" authority="marcrelator">pht</roleTerm></role>
  </name>
  <originInfo>
    <dateCreated>Summer 1902</dateCreated>
    <dateCreated encoding="edtf" keyDate="yes">1902</dateCreated>
  </originInfo>
  <abstract>The mill house and its wheel, seen from below the weir and doubled in the still water.</abstract>
  <subject><topic>Mills</topic></subject>
  <subject><topic>Water wheels</topic></subject>
  <subject>
    <geographic>Sallow Mill</geographic>
    <cartographics><coordinates>52.1523, -3.4018</coordinates></cartographics>
  </subject>
  <typeOfResource>still image</typeOfResource>
  <physicalDescription><extent>1 mounted print, sepia</extent></physicalDescription>
  <accessCondition type="use and reproduction" xlink:href="http://rightsstatements.org/vocab/NoC-US/1.0/">No Copyright - United States</accessCondition>
</mods>
