<?xml version="1.0" encoding="UTF-8"?>
<alpino_ds version="1.6">
  <node begin="0" cat="top" end="11" id="0" rel="top">
    <node begin="0" cat="smain" end="10" id="1" rel="--">
      <node begin="0" cat="np" end="3" id="2" index="1" rel="su">
        <node begin="0" end="1" id="3" lemma="de" lwtype="bep" naamval="stan" npagr="rest" pos="det" postag="LID(bep,stan,rest)" pt="lid" rel="det" root="de" word="De"/>
        <node begin="1" cat="mwu" end="3" id="4" rel="hd">
          <node begin="1" end="2" id="5" lemma="Noorder" neclass="ORG" pos="name" postag="SPEC(deeleigen)" pt="spec" rel="mwp" root="Noorder" spectype="deeleigen" word="Noorder"/>
          <node begin="2" end="3" id="6" lemma="Rederij" neclass="ORG" pos="name" postag="SPEC(deeleigen)" pt="spec" rel="mwp" root="Rederij" spectype="deeleigen" word="Rederij"/>
        </node>
      </node>
      <node begin="3" end="4" id="7" lemma="worden" pos="verb" postag="WW(pv,verl,ev)" pt="ww" pvagr="ev" pvtijd="verl" rel="hd" root="word" word="werd" wvorm="pv"/>
      <node begin="0" cat="ppart" end="10" id="8" rel="vc">
        <node begin="0" end="3" id="9" index="1" rel="obj1"/>
        <node begin="4" cat="pp" end="6" id="10" rel="mod">
          <node begin="4" end="5" id="11" lemma="in" pos="prep" postag="VZ(init)" pt="vz" rel="hd" root="in" vztype="init" word="in"/>
          <node begin="5" end="6" id="12" lemma="1888" numtype="hoofd" pos="noun" positie="vrij" postag="TW(hoofd,vrij)" pt="tw" rel="obj1" root="1888" special="tmp" word="1888"/>
        </node>
        <node begin="6" cat="pp" end="9" id="13" rel="mod">
          <node begin="6" end="7" id="14" lemma="door" pos="prep" postag="VZ(init)" pt="vz" rel="hd" root="door" vztype="init" word="door"/>
          <node begin="7" cat="mwu" end="9" id="15" rel="obj1">
            <node begin="7" end="8" id="16" lemma="Willem" neclass="PER" pos="name" postag="SPEC(deeleigen)" pt="spec" rel="mwp" root="Willem" spectype="deeleigen" word="Willem"/>
            <node begin="8" end="9" id="17" lemma="Veldkamp" neclass="PER" pos="name" postag="SPEC(deeleigen)" pt="spec" rel="mwp" root="Veldkamp" spectype="deeleigen" word="Veldkamp"/>
          </node>
        </node>
        <node begin="9" buiging="zonder" end="10" id="18" lemma="op_richten" pos="verb" positie="vrij" postag="WW(vd,vrij,zonder)" pt="ww" rel="hd" root="richt_op" word="opgericht" wvorm="vd"/>
      </node>
    </node>
    <node begin="10" end="11" id="19" lemma="." pos="punct" postag="LET()" pt="let" rel="--" root="." word="."/>
  </node>
  <sentence sentid="54">De Noorder Rederij werd in 1888 door Willem Veldkamp opgericht .</sentence>
</alpino_ds>
