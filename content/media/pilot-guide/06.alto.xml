<?xml version="1.0" encoding="UTF-8"?>
<alto xmlns="http://www.loc.gov/standards/alto/ns-v3#" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.loc.gov/standards/alto/ns-v3# http://www.loc.gov/alto/v3/alto-3-0.xsd">
	<Description>
		<MeasurementUnit>pixel</MeasurementUnit>
		<sourceImageInformation>
			<fileName>06.jpg</fileName>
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
				<ComposedBlock ID="cblock_0" HPOS="339" VPOS="108" WIDTH="421" HEIGHT="18">
					<TextBlock ID="block_0" HPOS="339" VPOS="108" WIDTH="421" HEIGHT="18">
						<TextLine ID="line_0" HPOS="339" VPOS="108" WIDTH="421" HEIGHT="18">
							<String ID="string_0" HPOS="339" VPOS="108" WIDTH="18" HEIGHT="17" WC="0.92" CONTENT="A"/><SP WIDTH="9" VPOS="108" HPOS="357"/>
							<String ID="string_1" HPOS="366" VPOS="108" WIDTH="100" HEIGHT="18" WC="0.86" CONTENT="PILOT’S"/><SP WIDTH="11" VPOS="108" HPOS="466"/>
							<String ID="string_2" HPOS="477" VPOS="108" WIDTH="85" HEIGHT="18" WC="0.96" CONTENT="GUIDE"/><SP WIDTH="9" VPOS="108" HPOS="562"/>
							<String ID="string_3" HPOS="571" VPOS="108" WIDTH="36" HEIGHT="18" WC="0.96" CONTENT="TO"/><SP WIDTH="10" VPOS="108" HPOS="607"/>
							<String ID="string_4" HPOS="617" VPOS="108" WIDTH="54" HEIGHT="17" WC="0.93" CONTENT="THE"/><SP WIDTH="9" VPOS="108" HPOS="671"/>
							<String ID="string_5" HPOS="680" VPOS="108" WIDTH="80" HEIGHT="17" WC="0.91" CONTENT="WEND"/>
						</TextLine>
					</TextBlock>
				</ComposedBlock>
				<GraphicalElement ID="cblock_1" HPOS="140" VPOS="147" WIDTH="820" HEIGHT="2"></GraphicalElement >
				<ComposedBlock ID="cblock_2" HPOS="376" VPOS="217" WIDTH="345" HEIGHT="68">
					<TextBlock ID="block_1" HPOS="376" VPOS="217" WIDTH="345" HEIGHT="68">
						<TextLine ID="line_1" HPOS="376" VPOS="217" WIDTH="345" HEIGHT="68">
							<String ID="string_6" HPOS="376" VPOS="217" WIDTH="165" HEIGHT="68" WC="0.93" CONTENT="Withy"/><SP WIDTH="14" VPOS="217" HPOS="541"/>
							<String ID="string_7" HPOS="555" VPOS="217" WIDTH="166" HEIGHT="68" WC="0.96" CONTENT="Bridge"/>
						</TextLine>
					</TextBlock>
				</ComposedBlock>
				<GraphicalElement ID="cblock_3" HPOS="449" VPOS="304" WIDTH="87" HEIGHT="3"></GraphicalElement >
				<GraphicalElement ID="cblock_4" HPOS="564" VPOS="304" WIDTH="93" HEIGHT="3"></GraphicalElement >
				<GraphicalElement ID="cblock_5" HPOS="192" VPOS="347" WIDTH="716" HEIGHT="2"></GraphicalElement >
				<GraphicalElement ID="cblock_6" HPOS="192" VPOS="347" WIDTH="2" HEIGHT="426"></GraphicalElement >
				<Illustration ID="cblock_7" HPOS="194" VPOS="350" WIDTH="712" HEIGHT="420"></Illustration>
				<GraphicalElement ID="cblock_8" HPOS="906" VPOS="347" WIDTH="2" HEIGHT="426"></GraphicalElement >
				<GraphicalElement ID="cblock_9" HPOS="192" VPOS="771" WIDTH="716" HEIGHT="2"></GraphicalElement >
				<ComposedBlock ID="cblock_10" HPOS="140" VPOS="833" WIDTH="819" HEIGHT="437">
					<TextBlock ID="block_2" HPOS="141" VPOS="833" WIDTH="818" HEIGHT="199">
						<TextLine ID="line_2" HPOS="141" VPOS="833" WIDTH="818" HEIGHT="38">
							<String ID="string_8" HPOS="141" VPOS="835" WIDTH="81" HEIGHT="26" WC="0.96" CONTENT="Leave"/><SP WIDTH="18" VPOS="835" HPOS="222"/>
							<String ID="string_9" HPOS="240" VPOS="835" WIDTH="79" HEIGHT="26" WC="0.93" CONTENT="Otter"/><SP WIDTH="16" VPOS="835" HPOS="319"/>
							<String ID="string_10" HPOS="335" VPOS="835" WIDTH="65" HEIGHT="36" WC="0.93" CONTENT="Eyot"/><SP WIDTH="18" VPOS="835" HPOS="400"/>
							<String ID="string_11" HPOS="418" VPOS="844" WIDTH="37" HEIGHT="17" WC="0.96" CONTENT="on"/><SP WIDTH="17" VPOS="844" HPOS="455"/>
							<String ID="string_12" HPOS="472" VPOS="833" WIDTH="44" HEIGHT="28" WC="0.96" CONTENT="the"/><SP WIDTH="17" VPOS="833" HPOS="516"/>
							<String ID="string_13" HPOS="533" VPOS="833" WIDTH="47" HEIGHT="28" WC="0.96" CONTENT="left"/><SP WIDTH="16" VPOS="833" HPOS="580"/>
							<String ID="string_14" HPOS="596" VPOS="833" WIDTH="80" HEIGHT="33" WC="0.96" CONTENT="hand,"/><SP WIDTH="18" VPOS="833" HPOS="676"/>
							<String ID="string_15" HPOS="694" VPOS="833" WIDTH="44" HEIGHT="28" WC="0.97" CONTENT="the"/><SP WIDTH="17" VPOS="833" HPOS="738"/>
							<String ID="string_16" HPOS="755" VPOS="833" WIDTH="77" HEIGHT="28" WC="0.97" CONTENT="other"/><SP WIDTH="16" VPOS="833" HPOS="832"/>
							<String ID="string_17" HPOS="848" VPOS="833" WIDTH="111" HEIGHT="28" WC="0.96" CONTENT="channel"/>
						</TextLine>
						<TextLine ID="line_3" HPOS="141" VPOS="890" WIDTH="818" HEIGHT="38">
							<String ID="string_18" HPOS="141" VPOS="890" WIDTH="79" HEIGHT="38" WC="0.96" CONTENT="being"/><SP WIDTH="17" VPOS="890" HPOS="220"/>
							<String ID="string_19" HPOS="237" VPOS="890" WIDTH="104" HEIGHT="28" WC="0.96" CONTENT="choked"/><SP WIDTH="15" VPOS="890" HPOS="341"/>
							<String ID="string_20" HPOS="356" VPOS="890" WIDTH="66" HEIGHT="28" WC="0.96" CONTENT="with"/><SP WIDTH="17" VPOS="890" HPOS="422"/>
							<String ID="string_21" HPOS="439" VPOS="890" WIDTH="81" HEIGHT="28" WC="0.96" CONTENT="weed."/><SP WIDTH="18" VPOS="890" HPOS="520"/>
							<String ID="string_22" HPOS="538" VPOS="890" WIDTH="59" HEIGHT="28" WC="0.96" CONTENT="The"/><SP WIDTH="17" VPOS="890" HPOS="597"/>
							<String ID="string_23" HPOS="614" VPOS="893" WIDTH="67" HEIGHT="35" WC="0.96" CONTENT="spire"/><SP WIDTH="17" VPOS="893" HPOS="681"/>
							<String ID="string_24" HPOS="698" VPOS="893" WIDTH="20" HEIGHT="25" WC="0.96" CONTENT="is"/><SP WIDTH="18" VPOS="893" HPOS="718"/>
							<String ID="string_25" HPOS="736" VPOS="900" WIDTH="60" HEIGHT="18" WC="0.95" CONTENT="seen"/><SP WIDTH="18" VPOS="900" HPOS="796"/>
							<String ID="string_26" HPOS="814" VPOS="901" WIDTH="83" HEIGHT="17" WC="0.95" CONTENT="across"/><SP WIDTH="18" VPOS="901" HPOS="897"/>
							<String ID="string_27" HPOS="915" VPOS="890" WIDTH="44" HEIGHT="28" WC="0.96" CONTENT="the"/>
						</TextLine>
						<TextLine ID="line_4" HPOS="141" VPOS="947" WIDTH="818" HEIGHT="38">
							<String ID="string_28" HPOS="141" VPOS="947" WIDTH="133" HEIGHT="28" WC="0.96" CONTENT="meadows"/><SP WIDTH="16" VPOS="947" HPOS="274"/>
							<String ID="string_29" HPOS="290" VPOS="947" WIDTH="64" HEIGHT="38" WC="0.96" CONTENT="long"/><SP WIDTH="15" VPOS="947" HPOS="354"/>
							<String ID="string_30" HPOS="369" VPOS="947" WIDTH="90" HEIGHT="28" WC="0.96" CONTENT="before"/><SP WIDTH="17" VPOS="947" HPOS="459"/>
							<String ID="string_31" HPOS="476" VPOS="947" WIDTH="44" HEIGHT="28" WC="0.96" CONTENT="the"/><SP WIDTH="16" VPOS="947" HPOS="520"/>
							<String ID="string_32" HPOS="536" VPOS="947" WIDTH="98" HEIGHT="38" WC="0.95" CONTENT="bridge,"/><SP WIDTH="16" VPOS="947" HPOS="634"/>
							<String ID="string_33" HPOS="650" VPOS="947" WIDTH="54" HEIGHT="28" WC="0.95" CONTENT="and"/><SP WIDTH="14" VPOS="947" HPOS="704"/>
							<String ID="string_34" HPOS="718" VPOS="958" WIDTH="82" HEIGHT="17" WC="0.96" CONTENT="seems"/><SP WIDTH="16" VPOS="958" HPOS="800"/>
							<String ID="string_35" HPOS="816" VPOS="956" WIDTH="29" HEIGHT="19" WC="0.96" CONTENT="to"/><SP WIDTH="16" VPOS="956" HPOS="845"/>
							<String ID="string_36" HPOS="861" VPOS="947" WIDTH="98" HEIGHT="38" WC="0.96" CONTENT="change"/>
						</TextLine>
						<TextLine ID="line_5" HPOS="141" VPOS="1004" WIDTH="339" HEIGHT="28">
							<String ID="string_37" HPOS="141" VPOS="1004" WIDTH="66" HEIGHT="28" WC="0.96" CONTENT="sides"/><SP WIDTH="12" VPOS="1004" HPOS="207"/>
							<String ID="string_38" HPOS="219" VPOS="1015" WIDTH="25" HEIGHT="17" WC="0.96" CONTENT="as"/><SP WIDTH="12" VPOS="1015" HPOS="244"/>
							<String ID="string_39" HPOS="256" VPOS="1004" WIDTH="44" HEIGHT="28" WC="0.96" CONTENT="the"/><SP WIDTH="12" VPOS="1004" HPOS="300"/>
							<String ID="string_40" HPOS="312" VPOS="1007" WIDTH="64" HEIGHT="25" WC="0.96" CONTENT="river"/><SP WIDTH="11" VPOS="1007" HPOS="376"/>
							<String ID="string_41" HPOS="387" VPOS="1004" WIDTH="93" HEIGHT="28" WC="0.96" CONTENT="winds."/>
						</TextLine>
					</TextBlock>
					<TextBlock ID="block_3" HPOS="140" VPOS="1061" WIDTH="819" HEIGHT="209">
						<TextLine ID="line_6" HPOS="186" VPOS="1061" WIDTH="771" HEIGHT="38">
							<String ID="string_42" HPOS="186" VPOS="1061" WIDTH="43" HEIGHT="28" WC="0.96" CONTENT="Of"/><SP WIDTH="10" VPOS="1061" HPOS="229"/>
							<String ID="string_43" HPOS="239" VPOS="1061" WIDTH="44" HEIGHT="28" WC="0.96" CONTENT="the"/><SP WIDTH="15" VPOS="1061" HPOS="283"/>
							<String ID="string_44" HPOS="298" VPOS="1061" WIDTH="50" HEIGHT="28" WC="0.96" CONTENT="five"/><SP WIDTH="16" VPOS="1061" HPOS="348"/>
							<String ID="string_45" HPOS="364" VPOS="1061" WIDTH="86" HEIGHT="28" WC="0.96" CONTENT="arches"/><SP WIDTH="15" VPOS="1061" HPOS="450"/>
							<String ID="string_46" HPOS="465" VPOS="1061" WIDTH="63" HEIGHT="38" WC="0.96" CONTENT="only"/><SP WIDTH="15" VPOS="1061" HPOS="528"/>
							<String ID="string_47" HPOS="543" VPOS="1061" WIDTH="44" HEIGHT="28" WC="0.96" CONTENT="the"/><SP WIDTH="14" VPOS="1061" HPOS="587"/>
							<String ID="string_48" HPOS="601" VPOS="1061" WIDTH="100" HEIGHT="28" WC="0.96" CONTENT="middle"/><SP WIDTH="14" VPOS="1061" HPOS="701"/>
							<String ID="string_49" HPOS="715" VPOS="1072" WIDTH="52" HEIGHT="17" WC="0.96" CONTENT="one"/><SP WIDTH="14" VPOS="1072" HPOS="767"/>
							<String ID="string_50" HPOS="781" VPOS="1064" WIDTH="20" HEIGHT="25" WC="0.96" CONTENT="is"/><SP WIDTH="15" VPOS="1064" HPOS="801"/>
							<String ID="string_51" HPOS="816" VPOS="1061" WIDTH="141" HEIGHT="38" WC="0.96" CONTENT="navigable."/>
						</TextLine>
						<TextLine ID="line_7" HPOS="141" VPOS="1118" WIDTH="817" HEIGHT="38">
							<String ID="string_52" HPOS="141" VPOS="1120" WIDTH="93" HEIGHT="26" WC="0.96" CONTENT="Lower"/><SP WIDTH="15" VPOS="1120" HPOS="234"/>
							<String ID="string_53" HPOS="249" VPOS="1118" WIDTH="44" HEIGHT="28" WC="0.96" CONTENT="the"/><SP WIDTH="15" VPOS="1118" HPOS="293"/>
							<String ID="string_54" HPOS="308" VPOS="1127" WIDTH="68" HEIGHT="19" WC="0.95" CONTENT="mast"/><SP WIDTH="15" VPOS="1127" HPOS="376"/>
							<String ID="string_55" HPOS="391" VPOS="1121" WIDTH="28" HEIGHT="24" WC="0.95" CONTENT="in"/><SP WIDTH="14" VPOS="1121" HPOS="419"/>
							<String ID="string_56" HPOS="433" VPOS="1118" WIDTH="74" HEIGHT="38" WC="0.96" CONTENT="good"/><SP WIDTH="14" VPOS="1118" HPOS="507"/>
							<String ID="string_57" HPOS="521" VPOS="1121" WIDTH="71" HEIGHT="30" WC="0.95" CONTENT="time,"/><SP WIDTH="17" VPOS="1121" HPOS="592"/>
							<String ID="string_58" HPOS="609" VPOS="1118" WIDTH="53" HEIGHT="28" WC="0.96" CONTENT="and"/><SP WIDTH="15" VPOS="1118" HPOS="662"/>
							<String ID="string_59" HPOS="677" VPOS="1129" WIDTH="75" HEIGHT="17" WC="0.96" CONTENT="come"/><SP WIDTH="16" VPOS="1129" HPOS="752"/>
							<String ID="string_60" HPOS="768" VPOS="1127" WIDTH="25" HEIGHT="19" WC="0.96" CONTENT="at"/><SP WIDTH="15" VPOS="1127" HPOS="793"/>
							<String ID="string_61" HPOS="808" VPOS="1121" WIDTH="20" HEIGHT="25" WC="0.96" CONTENT="it"/><SP WIDTH="15" VPOS="1121" HPOS="828"/>
							<String ID="string_62" HPOS="843" VPOS="1118" WIDTH="115" HEIGHT="38" WC="0.96" CONTENT="straight,"/>
						</TextLine>
						<TextLine ID="line_8" HPOS="140" VPOS="1175" WIDTH="819" HEIGHT="38">
							<String ID="string_63" HPOS="140" VPOS="1175" WIDTH="66" HEIGHT="28" WC="0.96" CONTENT="with"/><SP WIDTH="12" VPOS="1175" HPOS="206"/>
							<String ID="string_64" HPOS="218" VPOS="1175" WIDTH="108" HEIGHT="38" WC="0.96" CONTENT="enough"/><SP WIDTH="11" VPOS="1175" HPOS="326"/>
							<String ID="string_65" HPOS="337" VPOS="1186" WIDTH="57" HEIGHT="27" WC="0.96" CONTENT="way"/><SP WIDTH="11" VPOS="1186" HPOS="394"/>
							<String ID="string_66" HPOS="405" VPOS="1186" WIDTH="38" HEIGHT="17" WC="0.96" CONTENT="on"/><SP WIDTH="12" VPOS="1186" HPOS="443"/>
							<String ID="string_67" HPOS="455" VPOS="1175" WIDTH="44" HEIGHT="28" WC="0.96" CONTENT="the"/><SP WIDTH="11" VPOS="1175" HPOS="499"/>
							<String ID="string_68" HPOS="510" VPOS="1175" WIDTH="65" HEIGHT="28" WC="0.96" CONTENT="boat"/><SP WIDTH="11" VPOS="1175" HPOS="575"/>
							<String ID="string_69" HPOS="586" VPOS="1184" WIDTH="29" HEIGHT="19" WC="0.96" CONTENT="to"/><SP WIDTH="12" VPOS="1184" HPOS="615"/>
							<String ID="string_70" HPOS="627" VPOS="1184" WIDTH="72" HEIGHT="19" WC="0.96" CONTENT="steer."/><SP WIDTH="13" VPOS="1184" HPOS="699"/>
							<String ID="string_71" HPOS="712" VPOS="1175" WIDTH="89" HEIGHT="28" WC="0.96" CONTENT="Below"/><SP WIDTH="12" VPOS="1175" HPOS="801"/>
							<String ID="string_72" HPOS="813" VPOS="1175" WIDTH="44" HEIGHT="28" WC="0.96" CONTENT="the"/><SP WIDTH="11" VPOS="1175" HPOS="857"/>
							<String ID="string_73" HPOS="868" VPOS="1175" WIDTH="91" HEIGHT="38" WC="0.96" CONTENT="bridge"/>
						</TextLine>
						<TextLine ID="line_9" HPOS="141" VPOS="1232" WIDTH="751" HEIGHT="38">
							<String ID="string_74" HPOS="141" VPOS="1232" WIDTH="44" HEIGHT="28" WC="0.96" CONTENT="the"/><SP WIDTH="12" VPOS="1232" HPOS="185"/>
							<String ID="string_75" HPOS="197" VPOS="1232" WIDTH="53" HEIGHT="28" WC="0.96" CONTENT="tide"/><SP WIDTH="11" VPOS="1232" HPOS="250"/>
							<String ID="string_76" HPOS="261" VPOS="1235" WIDTH="20" HEIGHT="25" WC="0.96" CONTENT="is"/><SP WIDTH="11" VPOS="1235" HPOS="281"/>
							<String ID="string_77" HPOS="292" VPOS="1232" WIDTH="54" HEIGHT="33" WC="0.96" CONTENT="felt,"/><SP WIDTH="13" VPOS="1232" HPOS="346"/>
							<String ID="string_78" HPOS="359" VPOS="1232" WIDTH="54" HEIGHT="28" WC="0.96" CONTENT="and"/><SP WIDTH="10" VPOS="1232" HPOS="413"/>
							<String ID="string_79" HPOS="423" VPOS="1243" WIDTH="14" HEIGHT="17" WC="0.96" CONTENT="a"/><SP WIDTH="11" VPOS="1243" HPOS="437"/>
							<String ID="string_80" HPOS="448" VPOS="1232" WIDTH="117" HEIGHT="28" WC="0.96" CONTENT="harbour"/><SP WIDTH="11" VPOS="1232" HPOS="565"/>
							<String ID="string_81" HPOS="576" VPOS="1232" WIDTH="68" HEIGHT="38" WC="0.96" CONTENT="pilot"/><SP WIDTH="10" VPOS="1232" HPOS="644"/>
							<String ID="string_82" HPOS="654" VPOS="1232" WIDTH="98" HEIGHT="28" WC="0.96" CONTENT="should"/><SP WIDTH="11" VPOS="1232" HPOS="752"/>
							<String ID="string_83" HPOS="763" VPOS="1232" WIDTH="32" HEIGHT="28" WC="0.97" CONTENT="be"/><SP WIDTH="12" VPOS="1232" HPOS="795"/>
							<String ID="string_84" HPOS="807" VPOS="1232" WIDTH="85" HEIGHT="28" WC="0.96" CONTENT="taken."/>
						</TextLine>
					</TextBlock>
				</ComposedBlock>
			</PrintSpace>
		</Page>
	</Layout>
</alto>
