<?xml version="1.0" encoding="UTF-8"?>
<alpino_ds version="1.6">
  <node begin="0" cat="top" end="7" id="0" rel="top">
    <node begin="0" cat="smain" end="6" id="1" rel="--">
      <node begin="0" end="1" genus="zijd" getal="ev" graad="basis" id="2" index="1" lemma="Pieter" naamval="stan" neclass="PER" ntype="eigen" pos="name" postag="N(eigen,ev,basis,zijd,stan)" pt="n" rel="su" root="Pieter" word="Pieter"/>
      <node begin="1" end="2" id="3" lemma="proberen" pos="verb" postag="WW(pv,tgw,met-t)" pt="ww" pvagr="met-t" pvtijd="tgw" rel="hd" root="probeer" word="probeert" wvorm="pv"/>
      <node begin="0" cat="ti" end="6" id="4" rel="vc">
        <node begin="4" end="5" id="5" lemma="te" pos="comp" postag="VZ(init)" pt="vz" rel="cmp" root="te" vztype="init" word="te"/>
        <node begin="0" cat="inf" end="6" id="6" rel="body">
          <node begin="0" end="1" id="7" index="1" rel="su"/>
          <node begin="2" cat="np" end="4" id="8" rel="obj1">
            <node begin="2" end="3" id="9" lemma="de" lwtype="bep" naamval="stan" npagr="rest" pos="det" postag="LID(bep,stan,rest)" pt="lid" rel="det" root="de" word="de"/>
            <node begin="3" end="4" genus="zijd" getal="ev" graad="basis" id="10" lemma="fiets" naamval="stan" ntype="soort" pos="noun" postag="N(soort,ev,basis,zijd,stan)" pt="n" rel="hd" root="fiets" word="fiets"/>
          </node>
          <node begin="5" buiging="zonder" end="6" id="11" lemma="repareren" pos="verb" positie="vrij" postag="WW(inf,vrij,zonder)" pt="ww" rel="hd" root="repareer" word="repareren" wvorm="inf"/>
        </node>
      </node>
    </node>
    <node begin="6" end="7" id="12" lemma="." pos="punct" postag="LET()" pt="let" rel="--" root="." word="."/>
  </node>
  <sentence sentid="26">Pieter probeert de fiets te repareren .</sentence>
</alpino_ds>
