<?xml version="1.0" encoding="UTF-8"?>
<alpino_ds version="1.6">
  <node begin="0" cat="top" end="8" id="0" rel="top">
    <node begin="0" cat="smain" end="7" id="1" rel="--">
      <node begin="0" end="1" genus="zijd" getal="ev" graad="basis" id="2" lemma="Joris" naamval="stan" neclass="PER" ntype="eigen" pos="name" postag="N(eigen,ev,basis,zijd,stan)" pt="n" rel="su" root="Joris" word="Joris"/>
      <node begin="1" end="2" id="3" lemma="kopen" pos="verb" postag="WW(pv,verl,ev)" pt="ww" pvagr="ev" pvtijd="verl" rel="hd" root="koop" word="kocht" wvorm="pv"/>
      <node begin="2" cat="conj" end="7" id="4" rel="obj1">
        <node begin="2" end="3" getal="mv" graad="basis" id="5" lemma="appel" ntype="soort" pos="noun" postag="N(soort,mv,basis)" pt="n" rel="cnj" root="appel" word="appels"/>
        <node begin="4" end="5" getal="mv" graad="basis" id="6" lemma="peer" ntype="soort" pos="noun" postag="N(soort,mv,basis)" pt="n" rel="cnj" root="peer" word="peren"/>
        <node begin="5" conjtype="neven" end="6" id="7" lemma="en" pos="vg" postag="VG(neven)" pt="vg" rel="crd" root="en" word="en"/>
        <node begin="6" end="7" getal="mv" graad="basis" id="8" lemma="bloem" ntype="soort" pos="noun" postag="N(soort,mv,basis)" pt="n" rel="cnj" root="bloem" word="bloemen"/>
      </node>
    </node>
    <node begin="3" end="4" id="9" lemma="," pos="punct" postag="LET()" pt="let" rel="--" root="," word=","/>
    <node begin="7" end="8" id="10" lemma="." pos="punct" postag="LET()" pt="let" rel="--" root="." word="."/>
  </node>
  <sentence sentid="40">Joris kocht appels , peren en bloemen .</sentence>
</alpino_ds>
