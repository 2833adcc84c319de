<?xml version="1.0" encoding="UTF-8"?>
<alpino_ds version="1.6">
  <node begin="0" cat="top" end="14" id="0" rel="top">
    <node begin="0" cat="smain" end="13" id="1" rel="--">
      <node begin="0" cat="np" end="8" id="2" rel="su">
        <node begin="0" end="1" id="3" lemma="het" lwtype="bep" naamval="stan" npagr="evon" pos="det" postag="LID(bep,stan,evon)" pt="lid" rel="det" root="het" word="Het"/>
        <node begin="1" end="2" genus="onz" getal="ev" graad="basis" id="4" lemma="huis" naamval="stan" ntype="soort" pos="noun" postag="N(soort,ev,basis,onz,stan)" pt="n" rel="hd" root="huis" word="huis"/>
        <node begin="2" cat="rel" end="8" id="5" rel="mod">
          <node begin="2" end="3" getal="ev" id="6" index="1" lemma="dat" naamval="stan" pdtype="pron" persoon="3" pos="pron" postag="VNW(betr,pron,stan,vol,3,ev)" pt="vnw" rel="rhd" root="dat" status="vol" vwtype="betr" word="dat"/>
          <node begin="2" cat="ssub" end="8" id="7" rel="body">
            <node begin="2" end="3" id="8" index="1" rel="su"/>
            <node begin="2" cat="ppart" end="7" id="9" rel="vc">
              <node begin="2" end="3" id="10" index="1" rel="obj1"/>
              <node begin="3" cat="pp" end="6" id="11" rel="mod">
                <node begin="3" end="4" id="12" lemma="door" pos="prep" postag="VZ(init)" pt="vz" rel="hd" root="door" vztype="init" word="door"/>
                <node begin="4" cat="np" end="6" id="13" rel="obj1">
                  <node begin="4" end="5" id="14" lemma="de" lwtype="bep" naamval="stan" npagr="rest" pos="det" postag="LID(bep,stan,rest)" pt="lid" rel="det" root="de" word="de"/>
                  <node begin="5" end="6" genus="zijd" getal="ev" graad="basis" id="15" lemma="boer" naamval="stan" ntype="soort" pos="noun" postag="N(soort,ev,basis,zijd,stan)" pt="n" rel="hd" root="boer" word="boer"/>
                </node>
              </node>
              <node begin="6" buiging="zonder" end="7" id="16" lemma="bouwen" pos="verb" positie="vrij" postag="WW(vd,vrij,zonder)" pt="ww" rel="hd" root="bouw" word="gebouwd" wvorm="vd"/>
            </node>
            <node begin="7" end="8" id="17" lemma="worden" pos="verb" postag="WW(pv,verl,ev)" pt="ww" pvagr="ev" pvtijd="verl" rel="hd" root="word" word="werd" wvorm="pv"/>
          </node>
        </node>
      </node>
      <node begin="9" end="10" id="18" lemma="staan" pos="verb" postag="WW(pv,tgw,met-t)" pt="ww" pvagr="met-t" pvtijd="tgw" rel="hd" root="sta" word="staat" wvorm="pv"/>
      <node begin="10" cat="pp" end="13" id="19" rel="ld">
        <node begin="10" end="11" id="20" lemma="op" pos="prep" postag="VZ(init)" pt="vz" rel="hd" root="op" vztype="init" word="op"/>
        <node begin="11" cat="np" end="13" id="21" rel="obj1">
          <node begin="11" end="12" id="22" lemma="de" lwtype="bep" naamval="stan" npagr="rest" pos="det" postag="LID(bep,stan,rest)" pt="lid" rel="det" root="de" word="de"/>
          <node begin="12" end="13" genus="zijd" getal="ev" graad="basis" id="23" lemma="dijk" naamval="stan" ntype="soort" pos="noun" postag="N(soort,ev,basis,zijd,stan)" pt="n" rel="hd" root="dijk" word="dijk"/>
        </node>
      </node>
    </node>
    <node begin="8" end="9" id="24" lemma="," pos="punct" postag="LET()" pt="let" rel="--" root="," word=","/>
    <node begin="13" end="14" id="25" lemma="." pos="punct" postag="LET()" pt="let" rel="--" root="." word="."/>
  </node>
  <sentence sentid="56">Het huis dat door de boer gebouwd werd , staat op de dijk .</sentence>
</alpino_ds>
