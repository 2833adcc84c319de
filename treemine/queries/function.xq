(:~
 : Who holds which function or office, and of what.
 :
 : For Alpino and UD trees, Dutch and English. Without neclass any name may be the person.
 :)
import module namespace answer = "answer.xq";
import module namespace facts = "facts.xq";
import module namespace phrase = "phrase.xq";

declare option treemine:where '//node[
  @pos = "name" or @ntype = "eigen" or @spectype = "deeleigen" or @upos = "PROPN"]';

for $sentence in collection()/*
for $label in facts:labels($sentence)[facts:is-office(?label) and phrase:is-name(?name, "PER")]
return answer:row("function", $sentence, (
  ["person", phrase:spelling($label?name)],
  ["function", phrase:citation-form($label?label)],
  ["of", answer:spelled(facts:owners($label?label))]
))
