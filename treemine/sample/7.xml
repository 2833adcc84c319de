<?xml version="1.0" encoding="UTF-8"?>
<alpino_ds version="1.6">
  <node begin="0" cat="top" end="8" id="0" rel="top">
    <node begin="0" cat="smain" end="7" id="1" rel="--">
      <node begin="0" cat="mwu" end="2" id="2" rel="su">
        <node begin="0" end="1" id="3" lemma="Willem" neclass="PER" pos="name" postag="SPEC(deeleigen)" pt="spec" rel="mwp" root="Willem" spectype="deeleigen" word="Willem"/>
        <node begin="1" end="2" id="4" lemma="Veldkamp" neclass="PER" pos="name" postag="SPEC(deeleigen)" pt="spec" rel="mwp" root="Veldkamp" spectype="deeleigen" word="Veldkamp"/>
      </node>
      <node begin="2" end="3" id="5" lemma="overlijden" pos="verb" postag="WW(pv,verl,ev)" pt="ww" pvagr="ev" pvtijd="verl" rel="hd" root="overlijd" word="overleed" wvorm="pv"/>
      <node begin="3" cat="pp" end="5" id="6" rel="mod">
        <node begin="3" end="4" id="7" lemma="in" pos="prep" postag="VZ(init)" pt="vz" rel="hd" root="in" vztype="init" word="in"/>
        <node begin="4" end="5" id="8" lemma="1921" numtype="hoofd" pos="noun" positie="vrij" postag="TW(hoofd,vrij)" pt="tw" rel="obj1" root="1921" special="tmp" word="1921"/>
      </node>
      <node begin="5" cat="pp" end="7" id="9" rel="mod">
        <node begin="5" end="6" id="10" lemma="in" pos="prep" postag="VZ(init)" pt="vz" rel="hd" root="in" vztype="init" word="in"/>
        <node begin="6" end="7" genus="onz" getal="ev" graad="basis" id="11" lemma="Groningen" naamval="stan" neclass="LOC" ntype="eigen" pos="name" postag="N(eigen,ev,basis,onz,stan)" pt="n" rel="obj1" root="Groningen" word="Groningen"/>
      </node>
    </node>
    <node begin="7" end="8" id="12" lemma="." pos="punct" postag="LET()" pt="let" rel="--" root="." word="."/>
  </node>
  <sentence sentid="7">Willem Veldkamp overleed in 1921 in Groningen .</sentence>
</alpino_ds>
