(:~
 : Who founded what, and when.
 :
 : For Alpino and UD trees, Dutch and English. Without neclass any name may be the founder.
 :)
import module namespace answer = "answer.xq";
import module namespace facts = "facts.xq";
import module namespace phrase = "phrase.xq";

declare option treemine:where '//node[
  matches((@lemma, @root)[1], "op_?richt|richt_op|sticht|grond_?(legger|vest)|found|establish")]';

declare variable $verbs := (
  "oprichten", "richtop", "stichten", "sticht", "grondvesten", "found", "co-found", "cofound",
  "establish"
);
(: One also "sticht" these. :)
declare variable $not-founded := tokenize("
  brand verwarring onrust vrede onheil kwaad gezin relation relationship contact record fact");

declare function local:row($founder as element(node), $founded as element(node)*, $date) {
  for $name in facts:names($founder)[phrase:is-name(., ("PER", "ORG"))], $what in $founded
  where phrase:kind($what) = ("name", "noun") and not(phrase:key($what) = $not-founded)
  return answer:row("founder", $name, (
    ["founder", phrase:spelling($name)], ["founded", answer:spelled($what)], ["date", $date]
  ))
};

for $sentence in collection()/*
return (
  for $statement in facts:statements($sentence)[not(?negated)]
  where translate($statement?predicate, "_ ", "") = $verbs
  for $founder in $statement?subject
  return local:row($founder, $statement?object, answer:date($statement?adjuncts)),

  for $label in facts:labels($sentence)
  where matches(phrase:key($label?label), "(opricht|sticht)s?t?er$|grondleg(g|st)er$|founder$")
  where not(matches(phrase:key($label?label), "^(brand|vrede|onrust)"))
  return local:row($label?name, facts:owners($label?label), ())
)
