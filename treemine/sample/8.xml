<?xml version="1.0" encoding="UTF-8"?>
<alpino_ds version="1.6">
  <node begin="0" cat="top" end="8" id="0" rel="top">
    <node begin="0" cat="smain" end="7" id="1" rel="--">
      <node begin="0" cat="mwu" end="3" id="2" rel="su">
        <node begin="0" end="1" id="3" lemma="Maria" neclass="PER" pos="name" postag="SPEC(deeleigen)" pt="spec" rel="mwp" root="Maria" spectype="deeleigen" word="Maria"/>
        <node begin="1" end="2" id="4" lemma="van" neclass="PER" pos="name" postag="SPEC(deeleigen)" pt="spec" rel="mwp" root="van" spectype="deeleigen" word="van"/>
        <node begin="2" end="3" id="5" lemma="Dongen" neclass="PER" pos="name" postag="SPEC(deeleigen)" pt="spec" rel="mwp" root="Dongen" spectype="deeleigen" word="Dongen"/>
      </node>
      <node begin="3" end="4" id="6" lemma="sterven" pos="verb" postag="WW(pv,verl,ev)" pt="ww" pvagr="ev" pvtijd="verl" rel="hd" root="sterf" word="stierf" wvorm="pv"/>
      <node begin="4" cat="pp" end="7" id="7" rel="pc">
        <node begin="4" end="5" id="8" lemma="aan" pos="prep" postag="VZ(init)" pt="vz" rel="hd" root="aan" vztype="init" word="aan"/>
        <node begin="5" cat="np" end="7" id="9" rel="obj1">
          <node begin="5" end="6" id="10" lemma="een" lwtype="onbep" naamval="stan" npagr="agr" pos="det" postag="LID(onbep,stan,agr)" pt="lid" rel="det" root="een" word="een"/>
          <node begin="6" end="7" genus="zijd" getal="ev" graad="basis" id="11" lemma="longontsteking" naamval="stan" ntype="soort" pos="noun" postag="N(soort,ev,basis,zijd,stan)" pt="n" rel="hd" root="longontsteking" word="longontsteking"/>
        </node>
      </node>
    </node>
    <node begin="7" end="8" id="12" lemma="." pos="punct" postag="LET()" pt="let" rel="--" root="." word="."/>
  </node>
  <sentence sentid="8">Maria van Dongen stierf aan een longontsteking .</sentence>
</alpino_ds>
