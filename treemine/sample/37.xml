<?xml version="1.0" encoding="UTF-8"?>
<alpino_ds version="1.6">
  <node begin="0" cat="top" end="6" id="0" rel="top">
    <node begin="0" cat="sv1" end="5" id="1" rel="--">
      <node begin="0" end="1" id="2" lemma="komen" pos="verb" postag="WW(pv,tgw,met-t)" pt="ww" pvagr="met-t" pvtijd="tgw" rel="hd" root="kom" word="Komt" wvorm="pv"/>
      <node begin="1" cat="np" end="3" id="3" rel="su">
        <node begin="1" end="2" id="4" lemma="de" lwtype="bep" naamval="stan" npagr="rest" pos="det" postag="LID(bep,stan,rest)" pt="lid" rel="det" root="de" word="de"/>
        <node begin="2" end="3" genus="zijd" getal="ev" graad="basis" id="5" lemma="trein" naamval="stan" ntype="soort" pos="noun" postag="N(soort,ev,basis,zijd,stan)" pt="n" rel="hd" root="trein" word="trein"/>
      </node>
      <node begin="3" cat="pp" end="5" id="6" rel="ld">
        <node begin="3" end="4" id="7" lemma="uit" pos="prep" postag="VZ(init)" pt="vz" rel="hd" root="uit" vztype="init" word="uit"/>
        <node begin="4" end="5" genus="onz" getal="ev" graad="basis" id="8" lemma="Zwolle" naamval="stan" neclass="LOC" ntype="eigen" pos="name" postag="N(eigen,ev,basis,onz,stan)" pt="n" rel="obj1" root="Zwolle" word="Zwolle"/>
      </node>
    </node>
    <node begin="5" end="6" id="9" lemma="?" pos="punct" postag="LET()" pt="let" rel="--" root="?" word="?"/>
  </node>
  <sentence sentid="37">Komt de trein uit Zwolle ?</sentence>
</alpino_ds>
