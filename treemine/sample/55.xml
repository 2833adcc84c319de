<?xml version="1.0" encoding="UTF-8"?>
<alpino_ds version="1.6">
  <node begin="0" cat="top" end="11" id="0" rel="top">
    <node begin="0" cat="smain" end="10" id="1" rel="--">
      <node begin="0" cat="mwu" end="3" id="2" index="1" rel="su">
        <node begin="0" end="1" id="3" lemma="Maria" neclass="PER" pos="name" postag="SPEC(deeleigen)" pt="spec" rel="mwp" root="Maria" spectype="deeleigen" word="Maria"/>
        <node begin="1" end="2" id="4" lemma="van" neclass="PER" pos="name" postag="SPEC(deeleigen)" pt="spec" rel="mwp" root="van" spectype="deeleigen" word="van"/>
        <node begin="2" end="3" id="5" lemma="Dongen" neclass="PER" pos="name" postag="SPEC(deeleigen)" pt="spec" rel="mwp" root="Dongen" spectype="deeleigen" word="Dongen"/>
      </node>
      <node begin="3" end="4" id="6" lemma="worden" pos="verb" postag="WW(pv,verl,ev)" pt="ww" pvagr="ev" pvtijd="verl" rel="hd" root="word" word="werd" wvorm="pv"/>
      <node begin="0" cat="ppart" end="10" id="7" rel="vc">
        <node begin="0" end="3" id="8" index="1" rel="obj1"/>
        <node begin="4" cat="pp" end="6" id="9" rel="mod">
          <node begin="4" end="5" id="10" lemma="in" pos="prep" postag="VZ(init)" pt="vz" rel="hd" root="in" vztype="init" word="in"/>
          <node begin="5" end="6" id="11" lemma="1874" numtype="hoofd" pos="noun" positie="vrij" postag="TW(hoofd,vrij)" pt="tw" rel="obj1" root="1874" special="tmp" word="1874"/>
        </node>
        <node begin="6" cat="pp" end="9" id="12" rel="mod">
          <node begin="6" end="7" id="13" lemma="in" pos="prep" postag="VZ(init)" pt="vz" rel="hd" root="in" vztype="init" word="in"/>
          <node begin="7" cat="mwu" end="9" id="14" rel="obj1">
            <node begin="7" end="8" id="15" lemma="Den" neclass="LOC" pos="name" postag="SPEC(deeleigen)" pt="spec" rel="mwp" root="Den" spectype="deeleigen" word="Den"/>
            <node begin="8" end="9" id="16" lemma="Haag" neclass="LOC" pos="name" postag="SPEC(deeleigen)" pt="spec" rel="mwp" root="Haag" spectype="deeleigen" word="Haag"/>
          </node>
        </node>
        <node begin="9" buiging="zonder" end="10" id="17" lemma="geboren" pos="verb" positie="vrij" postag="WW(vd,vrij,zonder)" pt="ww" rel="hd" root="geboren" word="geboren" wvorm="vd"/>
      </node>
    </node>
    <node begin="10" end="11" id="18" lemma="." pos="punct" postag="LET()" pt="let" rel="--" root="." word="."/>
  </node>
  <sentence sentid="55">Maria van Dongen werd in 1874 in Den Haag geboren .</sentence>
</alpino_ds>
