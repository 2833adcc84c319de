<?xml version="1.0" encoding="UTF-8"?>
<alpino_ds version="1.6">
  <node begin="0" cat="top" end="6" id="0" rel="top">
    <node begin="0" cat="conj" end="5" id="1" rel="--">
      <node begin="0" cat="smain" end="3" id="2" rel="cnj">
        <node begin="0" cat="np" end="2" id="3" index="1" rel="su">
          <node begin="0" end="1" id="4" lemma="de" lwtype="bep" naamval="stan" npagr="rest" pos="det" postag="LID(bep,stan,rest)" pt="lid" rel="det" root="de" word="De"/>
          <node begin="1" end="2" getal="mv" graad="basis" id="5" lemma="gast" ntype="soort" pos="noun" postag="N(soort,mv,basis)" pt="n" rel="hd" root="gast" word="gasten"/>
        </node>
        <node begin="2" end="3" id="6" lemma="zingen" pos="verb" postag="WW(pv,verl,mv)" pt="ww" pvagr="mv" pvtijd="verl" rel="hd" root="zing" word="zongen" wvorm="pv"/>
      </node>
      <node begin="3" conjtype="neven" end="4" id="7" lemma="en" pos="vg" postag="VG(neven)" pt="vg" rel="crd" root="en" word="en"/>
      <node begin="0" cat="smain" end="5" id="8" rel="cnj">
        <node begin="0" end="2" id="9" index="1" rel="su"/>
        <node begin="4" end="5" id="10" lemma="dansen" pos="verb" postag="WW(pv,verl,mv)" pt="ww" pvagr="mv" pvtijd="verl" rel="hd" root="dans" word="dansten" wvorm="pv"/>
      </node>
    </node>
    <node begin="5" end="6" id="11" lemma="." pos="punct" postag="LET()" pt="let" rel="--" root="." word="."/>
  </node>
  <sentence sentid="39">De gasten zongen en dansten .</sentence>
</alpino_ds>
