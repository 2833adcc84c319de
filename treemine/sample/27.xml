<?xml version="1.0" encoding="UTF-8"?>
<alpino_ds version="1.6">
  <node begin="0" cat="top" end="6" id="0" rel="top">
    <node begin="0" cat="smain" end="5" id="1" rel="--">
      <node begin="0" end="1" genus="zijd" getal="ev" graad="basis" id="2" index="1" lemma="Sanne" naamval="stan" neclass="PER" ntype="eigen" pos="name" postag="N(eigen,ev,basis,zijd,stan)" pt="n" rel="su" root="Sanne" word="Sanne"/>
      <node begin="1" end="2" id="3" lemma="beloven" pos="verb" postag="WW(pv,verl,ev)" pt="ww" pvagr="ev" pvtijd="verl" rel="hd" root="beloof" word="beloofde" wvorm="pv"/>
      <node begin="0" cat="oti" end="5" id="4" rel="vc">
        <node begin="2" end="3" id="5" lemma="om" pos="comp" postag="VZ(init)" pt="vz" rel="cmp" root="om" vztype="init" word="om"/>
        <node begin="0" cat="ti" end="5" id="6" rel="body">
          <node begin="3" end="4" id="7" lemma="te" pos="comp" postag="VZ(init)" pt="vz" rel="cmp" root="te" vztype="init" word="te"/>
          <node begin="0" cat="inf" end="5" id="8" rel="body">
            <node begin="0" end="1" id="9" index="1" rel="su"/>
            <node begin="4" buiging="zonder" end="5" id="10" lemma="komen" pos="verb" positie="vrij" postag="WW(inf,vrij,zonder)" pt="ww" rel="hd" root="kom" word="komen" wvorm="inf"/>
          </node>
        </node>
      </node>
    </node>
    <node begin="5" end="6" id="11" lemma="." pos="punct" postag="LET()" pt="let" rel="--" root="." word="."/>
  </node>
  <sentence sentid="27">Sanne beloofde om te komen .</sentence>
</alpino_ds>
