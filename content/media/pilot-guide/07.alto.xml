<?xml version="1.0" encoding="UTF-8"?>
<alto xmlns="http://www.loc.gov/standards/alto/ns-v3#" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.loc.gov/standards/alto/ns-v3# http://www.loc.gov/alto/v3/alto-3-0.xsd">
	<Description>
		<MeasurementUnit>pixel</MeasurementUnit>
		<sourceImageInformation>
			<fileName>07.jpg</fileName>
		</sourceImageInformation>
		<OCRProcessing ID="OCR_0">
			<ocrProcessingStep>
				<processingSoftware>
					<softwareName>tesseract 5.3.0</softwareName>
				</processingSoftware>
			</ocrProcessingStep>
		</OCRProcessing>
	</Description>
	<Layout>
		<Page WIDTH="1100" HEIGHT="1600" PHYSICAL_IMG_NR="0" ID="page_0">
			<PrintSpace HPOS="0" VPOS="0" WIDTH="1100" HEIGHT="1600">
				<ComposedBlock ID="cblock_0" HPOS="340" VPOS="108" WIDTH="420" HEIGHT="18">
					<TextBlock ID="block_0" HPOS="340" VPOS="108" WIDTH="420" HEIGHT="18">
						<TextLine ID="line_0" HPOS="340" VPOS="108" WIDTH="420" HEIGHT="18">
							<String ID="string_0" HPOS="340" VPOS="108" WIDTH="16" HEIGHT="17" WC="0.91" CONTENT="A"/><SP WIDTH="11" VPOS="108" HPOS="356"/>
							<String ID="string_1" HPOS="367" VPOS="108" WIDTH="99" HEIGHT="17" WC="0.90" CONTENT="PILOT’S"/><SP WIDTH="11" VPOS="108" HPOS="466"/>
							<String ID="string_2" HPOS="477" VPOS="108" WIDTH="84" HEIGHT="18" WC="0.95" CONTENT="GUIDE"/><SP WIDTH="11" VPOS="108" HPOS="561"/>
							<String ID="string_3" HPOS="572" VPOS="108" WIDTH="35" HEIGHT="17" WC="0.95" CONTENT="TO"/><SP WIDTH="11" VPOS="108" HPOS="607"/>
							<String ID="string_4" HPOS="618" VPOS="108" WIDTH="53" HEIGHT="17" WC="0.93" CONTENT="THE"/><SP WIDTH="10" VPOS="108" HPOS="671"/>
							<String ID="string_5" HPOS="681" VPOS="108" WIDTH="79" HEIGHT="17" WC="0.89" CONTENT="WEND"/>
						</TextLine>
					</TextBlock>
				</ComposedBlock>
				<GraphicalElement ID="cblock_1" HPOS="140" VPOS="144" WIDTH="820" HEIGHT="8"></GraphicalElement >
				<ComposedBlock ID="cblock_2" HPOS="270" VPOS="217" WIDTH="560" HEIGHT="67">
					<TextBlock ID="block_1" HPOS="270" VPOS="217" WIDTH="560" HEIGHT="67">
						<TextLine ID="line_1" HPOS="270" VPOS="217" WIDTH="560" HEIGHT="67">
							<String ID="string_6" HPOS="270" VPOS="220" WIDTH="245" HEIGHT="46" WC="0.96" CONTENT="Distances"/><SP WIDTH="17" VPOS="220" HPOS="515"/>
							<String ID="string_7" HPOS="532" VPOS="217" WIDTH="95" HEIGHT="49" WC="0.96" CONTENT="and"/><SP WIDTH="16" VPOS="217" HPOS="627"/>
							<String ID="string_8" HPOS="643" VPOS="217" WIDTH="187" HEIGHT="67" WC="0.96" CONTENT="Depths"/>
						</TextLine>
					</TextBlock>
				</ComposedBlock>
				<GraphicalElement ID="cblock_3" HPOS="455" VPOS="303" WIDTH="81" HEIGHT="4"></GraphicalElement >
				<GraphicalElement ID="cblock_4" HPOS="564" VPOS="304" WIDTH="84" HEIGHT="2"></GraphicalElement >
				<ComposedBlock ID="cblock_5" HPOS="140" VPOS="368" WIDTH="819" HEIGHT="95">
					<TextBlock ID="block_2" HPOS="140" VPOS="368" WIDTH="819" HEIGHT="95">
						<TextLine ID="line_2" HPOS="141" VPOS="368" WIDTH="818" HEIGHT="38">
							<String ID="string_9" HPOS="141" VPOS="370" WIDTH="137" HEIGHT="26" WC="0.96" CONTENT="Distances"/><SP WIDTH="10" VPOS="370" HPOS="278"/>
							<String ID="string_10" HPOS="288" VPOS="379" WIDTH="41" HEIGHT="17" WC="0.96" CONTENT="are"/><SP WIDTH="10" VPOS="379" HPOS="329"/>
							<String ID="string_11" HPOS="339" VPOS="368" WIDTH="131" HEIGHT="28" WC="0.96" CONTENT="reckoned"/><SP WIDTH="10" VPOS="368" HPOS="470"/>
							<String ID="string_12" HPOS="480" VPOS="368" WIDTH="78" HEIGHT="38" WC="0.96" CONTENT="along"/><SP WIDTH="10" VPOS="368" HPOS="558"/>
							<String ID="string_13" HPOS="568" VPOS="368" WIDTH="44" HEIGHT="28" WC="0.96" CONTENT="the"/><SP WIDTH="10" VPOS="368" HPOS="612"/>
							<String ID="string_14" HPOS="622" VPOS="368" WIDTH="112" HEIGHT="28" WC="0.96" CONTENT="channel"/><SP WIDTH="10" VPOS="368" HPOS="734"/>
							<String ID="string_15" HPOS="744" VPOS="368" WIDTH="71" HEIGHT="28" WC="0.96" CONTENT="from"/><SP WIDTH="10" VPOS="368" HPOS="815"/>
							<String ID="string_16" HPOS="825" VPOS="368" WIDTH="44" HEIGHT="28" WC="0.96" CONTENT="the"/><SP WIDTH="11" VPOS="368" HPOS="869"/>
							<String ID="string_17" HPOS="880" VPOS="368" WIDTH="79" HEIGHT="28" WC="0.97" CONTENT="lower"/>
						</TextLine>
						<TextLine ID="line_3" HPOS="140" VPOS="425" WIDTH="819" HEIGHT="38">
							<String ID="string_18" HPOS="140" VPOS="434" WIDTH="70" HEIGHT="29" WC="0.96" CONTENT="gates"/><SP WIDTH="13" VPOS="434" HPOS="210"/>
							<String ID="string_19" HPOS="223" VPOS="425" WIDTH="33" HEIGHT="28" WC="0.97" CONTENT="of"/><SP WIDTH="9" VPOS="425" HPOS="256"/>
							<String ID="string_20" HPOS="265" VPOS="427" WIDTH="94" HEIGHT="26" WC="0.96" CONTENT="Heron"/><SP WIDTH="13" VPOS="427" HPOS="359"/>
							<String ID="string_21" HPOS="372" VPOS="425" WIDTH="79" HEIGHT="28" WC="0.96" CONTENT="Lock."/><SP WIDTH="14" VPOS="425" HPOS="451"/>
							<String ID="string_22" HPOS="465" VPOS="425" WIDTH="104" HEIGHT="38" WC="0.96" CONTENT="Depths"/><SP WIDTH="14" VPOS="425" HPOS="569"/>
							<String ID="string_23" HPOS="583" VPOS="436" WIDTH="40" HEIGHT="17" WC="0.96" CONTENT="are"/><SP WIDTH="13" VPOS="436" HPOS="623"/>
							<String ID="string_24" HPOS="636" VPOS="425" WIDTH="44" HEIGHT="28" WC="0.96" CONTENT="the"/><SP WIDTH="12" VPOS="425" HPOS="680"/>
							<String ID="string_25" HPOS="692" VPOS="425" WIDTH="63" HEIGHT="28" WC="0.96" CONTENT="least"/><SP WIDTH="12" VPOS="425" HPOS="755"/>
							<String ID="string_26" HPOS="767" VPOS="425" WIDTH="88" HEIGHT="28" WC="0.96" CONTENT="found"/><SP WIDTH="12" VPOS="425" HPOS="855"/>
							<String ID="string_27" HPOS="867" VPOS="425" WIDTH="35" HEIGHT="38" WC="0.97" CONTENT="by"/><SP WIDTH="13" VPOS="425" HPOS="902"/>
							<String ID="string_28" HPOS="915" VPOS="425" WIDTH="44" HEIGHT="28" WC="0.96" CONTENT="the"/>
						</TextLine>
					</TextBlock>
				</ComposedBlock>
				<ComposedBlock ID="cblock_6" HPOS="141" VPOS="482" WIDTH="836" HEIGHT="38">
					<TextBlock ID="block_3" HPOS="141" VPOS="482" WIDTH="836" HEIGHT="38">
						<TextLine ID="line_4" HPOS="141" VPOS="482" WIDTH="836" HEIGHT="38">
							<String ID="string_29" HPOS="141" VPOS="493" WIDTH="95" HEIGHT="27" WC="0.96" CONTENT="survey,"/><SP WIDTH="17" VPOS="493" HPOS="236"/>
							<String ID="string_30" HPOS="253" VPOS="482" WIDTH="53" HEIGHT="28" WC="0.96" CONTENT="and"/><SP WIDTH="11" VPOS="482" HPOS="306"/>
							<String ID="string_31" HPOS="317" VPOS="491" WIDTH="54" HEIGHT="19" WC="0.96" CONTENT="two"/><SP WIDTH="12" VPOS="491" HPOS="371"/>
							<String ID="string_32" HPOS="383" VPOS="482" WIDTH="51" HEIGHT="28" WC="0.96" CONTENT="feet"/><SP WIDTH="12" VPOS="482" HPOS="434"/>
							<String ID="string_33" HPOS="446" VPOS="493" WIDTH="60" HEIGHT="27" WC="0.96" CONTENT="may"/><SP WIDTH="11" VPOS="493" HPOS="506"/>
							<String ID="string_34" HPOS="517" VPOS="482" WIDTH="32" HEIGHT="28" WC="0.96" CONTENT="be"/><SP WIDTH="12" VPOS="482" HPOS="549"/>
							<String ID="string_35" HPOS="561" VPOS="482" WIDTH="87" HEIGHT="28" WC="0.96" CONTENT="added"/><SP WIDTH="10" VPOS="482" HPOS="648"/>
							<String ID="string_36" HPOS="658" VPOS="486" WIDTH="28" HEIGHT="23" WC="0.96" CONTENT="in"/><SP WIDTH="11" VPOS="486" HPOS="686"/>
							<String ID="string_37" HPOS="697" VPOS="493" WIDTH="33" HEIGHT="17" WC="0.96" CONTENT="an"/><SP WIDTH="12" VPOS="493" HPOS="730"/>
							<String ID="string_38" HPOS="742" VPOS="482" WIDTH="124" HEIGHT="38" WC="0.96" CONTENT="ordinary"/><SP WIDTH="10" VPOS="482" HPOS="866"/>
							<String ID="string_39" HPOS="876" VPOS="486" WIDTH="101" HEIGHT="24" WC="0.96" CONTENT="winter."/>
						</TextLine>
					</TextBlock>
				</ComposedBlock>
				<GraphicalElement ID="cblock_7" HPOS="140" VPOS="570" WIDTH="820" HEIGHT="8"></GraphicalElement >
				<GraphicalElement ID="cblock_8" HPOS="140" VPOS="632" WIDTH="820" HEIGHT="8"></GraphicalElement >
				<ComposedBlock ID="cblock_9" HPOS="160" VPOS="585" WIDTH="780" HEIGHT="426">
					<TextBlock ID="block_4" HPOS="160" VPOS="585" WIDTH="780" HEIGHT="426">
						<TextLine ID="line_5" HPOS="161" VPOS="585" WIDTH="779" HEIGHT="46">
							<String ID="string_40" HPOS="161" VPOS="589" WIDTH="72" HEIGHT="28" WC="0.96" CONTENT="Place"/><SP WIDTH="361" VPOS="589" HPOS="233"/>
							<String ID="string_41" HPOS="594" VPOS="585" WIDTH="125" HEIGHT="46" WC="0.92" CONTENT="Furlongs"/><SP WIDTH="162" VPOS="585" HPOS="719"/>
							<String ID="string_42" HPOS="881" VPOS="591" WIDTH="59" HEIGHT="26" WC="0.96" CONTENT="Feet"/>
						</TextLine>
						<TextLine ID="line_6" HPOS="161" VPOS="663" WIDTH="778" HEIGHT="28">
							<String ID="string_43" HPOS="161" VPOS="665" WIDTH="95" HEIGHT="26" WC="0.95" CONTENT="Heron"/><SP WIDTH="10" VPOS="665" HPOS="256"/>
							<String ID="string_44" HPOS="266" VPOS="663" WIDTH="72" HEIGHT="28" WC="0.95" CONTENT="Lock"/><SP WIDTH="364" VPOS="663" HPOS="338"/>
							<String ID="string_45" HPOS="702" VPOS="674" WIDTH="17" HEIGHT="17" WC="0.37" CONTENT="°"/><SP WIDTH="192" VPOS="674" HPOS="719"/>
							<String ID="string_46" HPOS="911" VPOS="674" WIDTH="28" HEIGHT="17" WC="0.95" CONTENT="10"/>
						</TextLine>
						<TextLine ID="line_7" HPOS="161" VPOS="725" WIDTH="778" HEIGHT="34">
							<String ID="string_47" HPOS="161" VPOS="725" WIDTH="78" HEIGHT="28" WC="0.96" CONTENT="Black"/><SP WIDTH="8" VPOS="725" HPOS="239"/>
							<String ID="string_48" HPOS="247" VPOS="725" WIDTH="89" HEIGHT="28" WC="0.96" CONTENT="Brook"/><SP WIDTH="368" VPOS="725" HPOS="336"/>
							<String ID="string_49" HPOS="704" VPOS="736" WIDTH="15" HEIGHT="23" WC="0.41" CONTENT="7"/><SP WIDTH="200" VPOS="736" HPOS="719"/>
							<String ID="string_50" HPOS="919" VPOS="736" WIDTH="20" HEIGHT="16" WC="0.53" CONTENT="u"/>
						</TextLine>
						<TextLine ID="line_8" HPOS="161" VPOS="787" WIDTH="778" HEIGHT="34">
							<String ID="string_51" HPOS="161" VPOS="787" WIDTH="60" HEIGHT="27" WC="0.95" CONTENT="Mill"/><SP WIDTH="9" VPOS="787" HPOS="221"/>
							<String ID="string_52" HPOS="230" VPOS="787" WIDTH="90" HEIGHT="28" WC="0.95" CONTENT="Brook"/><SP WIDTH="374" VPOS="787" HPOS="320"/>
							<String ID="string_53" HPOS="694" VPOS="798" WIDTH="26" HEIGHT="16" WC="0.72" CONTENT="12"/><SP WIDTH="204" VPOS="798" HPOS="720"/>
							<String ID="string_54" HPOS="924" VPOS="798" WIDTH="15" HEIGHT="23" WC="0.25" CONTENT="i"/>
						</TextLine>
						<TextLine ID="line_9" HPOS="160" VPOS="849" WIDTH="779" HEIGHT="38">
							<String ID="string_55" HPOS="160" VPOS="849" WIDTH="82" HEIGHT="28" WC="0.96" CONTENT="Alder"/><SP WIDTH="9" VPOS="849" HPOS="242"/>
							<String ID="string_56" HPOS="251" VPOS="851" WIDTH="74" HEIGHT="36" WC="0.96" CONTENT="Ferry"/><SP WIDTH="367" VPOS="851" HPOS="325"/>
							<String ID="string_57" HPOS="692" VPOS="860" WIDTH="27" HEIGHT="23" WC="0.72" CONTENT="7"/><SP WIDTH="191" VPOS="860" HPOS="719"/>
							<String ID="string_58" HPOS="910" VPOS="860" WIDTH="29" HEIGHT="17" WC="0.85" CONTENT="10"/>
						</TextLine>
						<TextLine ID="line_10" HPOS="162" VPOS="913" WIDTH="777" HEIGHT="36">
							<String ID="string_59" HPOS="162" VPOS="913" WIDTH="78" HEIGHT="26" WC="0.92" CONTENT="Otter"/><SP WIDTH="9" VPOS="913" HPOS="240"/>
							<String ID="string_60" HPOS="249" VPOS="913" WIDTH="65" HEIGHT="36" WC="0.91" CONTENT="Eyot"/><SP WIDTH="377" VPOS="913" HPOS="314"/>
							<String ID="string_61" HPOS="691" VPOS="922" WIDTH="27" HEIGHT="23" WC="0.96" CONTENT="23"/><SP WIDTH="206" VPOS="922" HPOS="718"/>
							<String ID="string_62" HPOS="924" VPOS="922" WIDTH="15" HEIGHT="23" WC="0.32" CONTENT="2)"/>
						</TextLine>
						<TextLine ID="line_11" HPOS="160" VPOS="973" WIDTH="779" HEIGHT="38">
							<String ID="string_63" HPOS="160" VPOS="973" WIDTH="91" HEIGHT="38" WC="0.92" CONTENT="Withy"/><SP WIDTH="9" VPOS="973" HPOS="251"/>
							<String ID="string_64" HPOS="260" VPOS="973" WIDTH="93" HEIGHT="38" WC="0.96" CONTENT="Bridge"/><SP WIDTH="335" VPOS="973" HPOS="353"/>
							<String ID="string_65" HPOS="688" VPOS="984" WIDTH="31" HEIGHT="23" WC="0.96" CONTENT="30"/><SP WIDTH="205" VPOS="984" HPOS="719"/>
							<String ID="string_66" HPOS="924" VPOS="984" WIDTH="15" HEIGHT="23" WC="0.96" CONTENT="9"/>
						</TextLine>
					</TextBlock>
				</ComposedBlock>
				<GraphicalElement ID="cblock_10" HPOS="140" VPOS="1028" WIDTH="820" HEIGHT="8"></GraphicalElement >
				<Illustration ID="cblock_11" HPOS="398" VPOS="1114" WIDTH="297" HEIGHT="302"></Illustration>
			</PrintSpace>
		</Page>
	</Layout>
</alto>
