<?xml version="1.0" encoding="UTF-8"?>
<mods xmlns="http://www.loc.gov/mods/v3" xmlns:xlink="http://www.w3.org/1999/xlink" version="3.7">
  <titleInfo><nonSort>The </nonSort><title>Drainage Mill, Osier Marsh</title></titleInfo>
  <name type="corporate">
    <namePart>Wend Valley Field Club</namePart>
    <role><roleTerm type="code" authority="marcrelator">pht</roleTerm></role>
  </name>
  <originInfo>
    <dateCreated>Summer 1902</dateCreated>
    <dateCreated encoding="edtf" keyDate="yes">1902</dateCreated>
  </originInfo>
  <abstract>The tower mill that lifted water from the marsh into the river, with the cottage of its keeper.</abstract>
  <subject><topic>Mills</topic></subject>
  <subject><topic>Drainage</topic></subject>
  <subject>
    <geographic>Osier Marsh</geographic>
    <cartographics><coordinates>52.0468, -3.2102</coordinates></cartographics>
  </subject>
  <typeOfResource>still image</typeOfResource>
  <physicalDescription><extent>1 mounted print, sepia</extent></physicalDescription>
  <note type="private">The mount is foxed; see to it before the print is lent.</note>
  <accessCondition type="use and reproduction" xlink:href="http://rightsstatements.org/vocab/NoC-US/1.0/">No Copyright - United States</accessCondition>
</mods>
