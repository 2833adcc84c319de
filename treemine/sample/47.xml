<?xml version="1.0" encoding="UTF-8"?>
<alpino_ds version="1.6">
  <node begin="0" cat="top" end="7" id="0" rel="top">
    <node begin="0" cat="smain" end="6" id="1" rel="--">
      <node begin="0" end="1" genus="zijd" getal="ev" graad="basis" id="2" lemma="Pieter" naamval="stan" neclass="PER" ntype="eigen" pos="name" postag="N(eigen,ev,basis,zijd,stan)" pt="n" rel="su" root="Pieter" word="Pieter"/>
      <node begin="1" end="2" id="3" lemma="om_komen" pos="verb" postag="WW(pv,verl,ev)" pt="ww" pvagr="ev" pvtijd="verl" rel="hd" root="kom_om" word="kwam" wvorm="pv"/>
      <node begin="2" cat="pp" end="5" id="4" rel="mod">
        <node begin="2" end="3" id="5" lemma="bij" pos="prep" postag="VZ(init)" pt="vz" rel="hd" root="bij" vztype="init" word="bij"/>
        <node begin="3" cat="np" end="5" id="6" rel="obj1">
          <node begin="3" end="4" id="7" lemma="een" lwtype="onbep" naamval="stan" npagr="agr" pos="det" postag="LID(onbep,stan,agr)" pt="lid" rel="det" root="een" word="een"/>
          <node begin="4" end="5" genus="onz" getal="ev" graad="basis" id="8" lemma="ongeluk" naamval="stan" ntype="soort" pos="noun" postag="N(soort,ev,basis,onz,stan)" pt="n" rel="hd" root="ongeluk" word="ongeluk"/>
        </node>
      </node>
      <node begin="5" end="6" id="9" lemma="om" pos="part" postag="VZ(fin)" pt="vz" rel="svp" root="om" vztype="fin" word="om"/>
    </node>
    <node begin="6" end="7" id="10" lemma="." pos="punct" postag="LET()" pt="let" rel="--" root="." word="."/>
  </node>
  <sentence sentid="47">Pieter kwam bij een ongeluk om .</sentence>
</alpino_ds>
