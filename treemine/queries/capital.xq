(:~
 : Which city is the capital of what.
 :
 : For Alpino and UD trees, Dutch and English. Without neclass any name may be the city. In "the
 : French capital Paris" the adjective stands for the country.
 :)
import module namespace answer = "answer.xq";
import module namespace facts = "facts.xq";
import module namespace phrase = "phrase.xq";

declare option treemine:where '//node[matches(@word, "hoofdstad|capital", "i")]';

for $sentence in collection()/*
for $label in facts:labels($sentence)
  [phrase:key(?label) = ("hoofdstad", "capital")][phrase:is-name(?name, "LOC")]
let $owners := facts:owners($label?label)
let $adjectives := (phrase:dependents($label?label, ("mod", "amod")) ! phrase:heads(.))
  [matches(@word, "^\p{Lu}") and phrase:kind(.) = "other"]
let $of := if ($owners) then answer:spelled($owners) else $adjectives ! phrase:lemma(.)
where exists($of)
return answer:row("capital", $sentence, (["capital", phrase:spelling($label?name)], ["of", $of]))
