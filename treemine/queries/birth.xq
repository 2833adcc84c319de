(:~
 : Who was born when and where.
 :
 : For Alpino and UD trees, Dutch and English. Without neclass any name may be the person.
 :)
import module namespace answer = "answer.xq";
import module namespace facts = "facts.xq";
import module namespace phrase = "phrase.xq";

declare option treemine:where '//node[lower-case(@word) = ("geboren", "born", "geb.")]';

for $verb in collection()//node[lower-case(@word) = ("geboren", "born", "geb.")]
let $statement := facts:statements(root($verb))[?verb is $verb][1]
(: "de in Breda geboren schilder" is no statement. :)
let $modified := phrase:of($verb)[@rel = ("mod", "amod", "acl")]/../node[@rel = "hd"]
let $terms := ($statement?adjuncts, phrase:dependents($verb) ! phrase:terms(.))
let $date := answer:date($terms), $place := answer:place($terms)
where exists(($date, $place)) and not($statement?negated)
for $person in ($statement?object, $statement?subject, $modified)/facts:names(.)
where phrase:is-name($person, "PER")
return answer:row(
  "birth", $verb, (["person", phrase:spelling($person)], ["date", $date], ["place", $place])
)
