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

declare function local:is-capital($head as element(node)) as xs:boolean {
  phrase:key($head) = ("hoofdstad", "capital")
};

declare function local:adjectives($noun as element(node)) as xs:string* {
  (phrase:dependents($noun, ("mod", "amod")) ! phrase:heads(.))
    [matches(@word, "^\p{Lu}") and phrase:kind(.) = "other"] ! phrase:lemma(.)
};

declare function local:row($city as element(node), $of as xs:string*) as element()? {
  if (exists($of) and phrase:is-name($city, "LOC"))
  then answer:row("capital", $city, (["capital", phrase:spelling($city)], ["of", $of]))
  else ()
};

for $sentence in collection()/*
let $labels := facts:labels($sentence)[local:is-capital(?label)]
return (
  for $label in $labels
  let $owners := answer:spelled(facts:owners($label?label))
  return local:row($label?name, if (exists($owners)) then $owners else local:adjectives($label?label)),

  (: "the Chilean capital of Santiago" :)
  for $noun in $sentence//node[@upos = "NOUN"][phrase:key(.) = "capital"] except $labels?label
  return facts:owners($noun) ! local:row(., local:adjectives($noun))
)
