<?xml version="1.0" encoding="UTF-8"?>
<alpino_ds version="1.6">
  <node begin="0" cat="top" end="8" id="0" rel="top">
    <node begin="0" cat="conj" end="7" id="1" rel="--">
      <node begin="0" cat="smain" end="3" id="2" rel="cnj">
        <node begin="0" end="1" genus="zijd" getal="ev" graad="basis" id="3" lemma="Lotte" naamval="stan" neclass="PER" ntype="eigen" pos="name" postag="N(eigen,ev,basis,zijd,stan)" pt="n" rel="su" root="Lotte" word="Lotte"/>
        <node begin="1" end="2" id="4" lemma="drinken" pos="verb" postag="WW(pv,tgw,met-t)" pt="ww" pvagr="met-t" pvtijd="tgw" rel="hd" root="drink" word="drinkt" wvorm="pv"/>
        <node begin="2" end="3" genus="zijd" getal="ev" graad="basis" id="5" lemma="koffie" naamval="stan" ntype="soort" pos="noun" postag="N(soort,ev,basis,zijd,stan)" pt="n" rel="obj1" root="koffie" word="koffie"/>
      </node>
      <node begin="3" conjtype="neven" end="4" id="6" lemma="maar" pos="vg" postag="VG(neven)" pt="vg" rel="crd" root="maar" word="maar"/>
      <node begin="4" cat="smain" end="7" id="7" rel="cnj">
        <node begin="4" end="5" genus="zijd" getal="ev" graad="basis" id="8" lemma="Sanne" naamval="stan" neclass="PER" ntype="eigen" pos="name" postag="N(eigen,ev,basis,zijd,stan)" pt="n" rel="su" root="Sanne" word="Sanne"/>
        <node begin="5" end="6" id="9" lemma="drinken" pos="verb" postag="WW(pv,tgw,met-t)" pt="ww" pvagr="met-t" pvtijd="tgw" rel="hd" root="drink" word="drinkt" wvorm="pv"/>
        <node begin="6" end="7" genus="zijd" getal="ev" graad="basis" id="10" lemma="thee" naamval="stan" ntype="soort" pos="noun" postag="N(soort,ev,basis,zijd,stan)" pt="n" rel="obj1" root="thee" word="thee"/>
      </node>
    </node>
    <node begin="7" end="8" id="11" lemma="." pos="punct" postag="LET()" pt="let" rel="--" root="." word="."/>
  </node>
  <sentence sentid="41">Lotte drinkt koffie maar Sanne drinkt thee .</sentence>
</alpino_ds>
