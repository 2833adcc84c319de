<?xml version="1.0" encoding="UTF-8"?>
<alpino_ds version="1.6">
  <node begin="0" cat="top" end="11" id="0" rel="top">
    <node begin="0" cat="smain" end="10" id="1" rel="--">
      <node begin="4" end="5" id="2" lemma="worden" pos="verb" postag="WW(pv,verl,ev)" pt="ww" pvagr="ev" pvtijd="verl" rel="hd" root="word" word="werd" wvorm="pv"/>
      <node begin="5" cat="mwu" end="7" id="3" index="1" rel="su">
        <node begin="5" end="6" id="4" lemma="Karel" neclass="PER" pos="name" postag="SPEC(deeleigen)" pt="spec" rel="mwp" root="Karel" spectype="deeleigen" word="Karel"/>
        <node begin="6" end="7" id="5" lemma="Roos" neclass="PER" pos="name" postag="SPEC(deeleigen)" pt="spec" rel="mwp" root="Roos" spectype="deeleigen" word="Roos"/>
      </node>
      <node begin="0" cat="ppart" end="10" id="6" rel="vc">
        <node begin="0" cat="pp" end="4" id="7" rel="mod">
          <node begin="0" end="1" id="8" lemma="op" pos="prep" postag="VZ(init)" pt="vz" rel="hd" root="op" vztype="init" word="Op"/>
          <node begin="1" cat="mwu" end="4" id="9" rel="obj1">
            <node begin="1" end="2" id="10" lemma="3" numtype="hoofd" pos="noun" positie="vrij" postag="TW(hoofd,vrij)" pt="tw" rel="mwp" root="3" special="tmp" word="3"/>
            <node begin="2" end="3" genus="zijd" getal="ev" graad="basis" id="11" lemma="mei" naamval="stan" ntype="eigen" pos="noun" postag="N(eigen,ev,basis,zijd,stan)" pt="n" rel="mwp" root="mei" special="tmp" word="mei"/>
            <node begin="3" end="4" id="12" lemma="1902" numtype="hoofd" pos="noun" positie="vrij" postag="TW(hoofd,vrij)" pt="tw" rel="mwp" root="1902" special="tmp" word="1902"/>
          </node>
        </node>
        <node begin="5" end="7" id="13" index="1" rel="obj1"/>
        <node begin="7" cat="pp" end="9" id="14" rel="mod">
          <node begin="7" end="8" id="15" lemma="in" pos="prep" postag="VZ(init)" pt="vz" rel="hd" root="in" vztype="init" word="in"/>
          <node begin="8" end="9" genus="onz" getal="ev" graad="basis" id="16" lemma="Leiden" naamval="stan" neclass="LOC" ntype="eigen" pos="name" postag="N(eigen,ev,basis,onz,stan)" pt="n" rel="obj1" root="Leiden" word="Leiden"/>
        </node>
        <node begin="9" buiging="zonder" end="10" id="17" lemma="vermoorden" pos="verb" positie="vrij" postag="WW(vd,vrij,zonder)" pt="ww" rel="hd" root="vermoord" word="vermoord" wvorm="vd"/>
      </node>
    </node>
    <node begin="10" end="11" id="18" lemma="." pos="punct" postag="LET()" pt="let" rel="--" root="." word="."/>
  </node>
  <sentence sentid="9">Op 3 mei 1902 werd Karel Roos in Leiden vermoord .</sentence>
</alpino_ds>
