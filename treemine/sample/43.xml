<?xml version="1.0" encoding="UTF-8"?>
<alpino_ds version="1.6">
  <node begin="0" cat="top" end="8" id="0" rel="top">
    <node begin="0" cat="smain" end="7" id="1" rel="--">
      <node begin="0" cat="ap" end="7" id="2" rel="mod">
        <node begin="0" buiging="zonder" end="1" graad="comp" id="3" lemma="snel" pos="adj" positie="vrij" postag="ADJ(vrij,comp,zonder)" pt="adj" rel="hd" root="snel" word="Sneller"/>
        <node begin="4" cat="cp" end="7" id="4" rel="obcomp">
          <node begin="4" conjtype="onder" end="5" id="5" lemma="dan" pos="comparative" postag="VG(onder)" pt="vg" rel="cmp" root="dan" word="dan"/>
          <node begin="5" cat="np" end="7" id="6" rel="body">
            <node begin="5" buiging="zonder" end="6" getal="ev" id="7" lemma="zijn" naamval="stan" npagr="agr" pdtype="det" persoon="3" pos="det" positie="prenom" postag="VNW(bez,det,stan,vol,3,ev,prenom,zonder,agr)" pt="vnw" rel="det" root="zijn" status="vol" vwtype="bez" word="zijn"/>
            <node begin="6" end="7" genus="zijd" getal="ev" graad="basis" id="8" lemma="broer" naamval="stan" ntype="soort" pos="noun" postag="N(soort,ev,basis,zijd,stan)" pt="n" rel="hd" root="broer" word="broer"/>
          </node>
        </node>
      </node>
      <node begin="1" end="2" id="9" lemma="fietsen" pos="verb" postag="WW(pv,tgw,met-t)" pt="ww" pvagr="met-t" pvtijd="tgw" rel="hd" root="fiets" word="fietst" wvorm="pv"/>
      <node begin="2" end="3" genus="masc" getal="ev" id="10" lemma="hij" naamval="nomin" pdtype="pron" persoon="3" pos="pron" postag="VNW(pers,pron,nomin,vol,3,ev,masc)" pt="vnw" rel="su" root="hij" status="vol" vwtype="pers" word="hij"/>
      <node begin="3" end="4" id="11" lemma="nooit" pos="adv" postag="BW()" pt="bw" rel="mod" root="nooit" word="nooit"/>
    </node>
    <node begin="7" end="8" id="12" lemma="." pos="punct" postag="LET()" pt="let" rel="--" root="." word="."/>
  </node>
  <sentence sentid="43">Sneller fietst hij nooit dan zijn broer .</sentence>
</alpino_ds>
