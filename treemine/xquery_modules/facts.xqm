(:~
 : What sentences say that things are: class labels and definitions, in Alpino and UD trees.
 :)
module namespace facts = "facts.xq";

import module namespace alpino = "alpino.xq";
import module namespace alpino-statements = "alpino-statements.xq";
import module namespace lexicon = "lexicon.xq";
import module namespace phrase = "phrase.xq";
import module namespace ud-statements = "ud-statements.xq";

declare namespace map = "http://www.w3.org/2005/xpath-functions/map";

(:~
 : The statements of a tree, as maps. `verb` is a node and `predicate` its lemma; `subject`,
 : `object` and `second-object` are heads; `adjuncts` are terms (see phrase.xq); `auxiliaries`
 : are lemmas; `negated` is a boolean.
 :)
declare function facts:statements($top as node()?) as map(*)* {
  for $tree in $top
  for $statement in
    if ($tree/descendant-or-self::node/@upos) then ud-statements:statements($tree)
    else alpino-statements:statements($tree)
  let $heads := ($statement?subject, $statement?object, $statement?second-object)
  return
    if (some $head in $heads satisfies phrase:is-none($head))
    then map:put($statement, "negated", true())
    else $statement
};

(:~
 : The statements in which a form of "zijn" or "be" joins a subject and a noun or name.
 :)
declare function facts:copular($top as node()?) as map(*)* {
  if ($top/descendant-or-self::node[@word][(@lemma, @root) = $lexicon:be]) then
    facts:statements($top)[?predicate = $lexicon:be][exists(?subject)]
      [some $head in ?object satisfies phrase:kind($head) = ("noun", "name")]
  else ()
};

(:~
 : Whether a copular statement passes the lexical filter for definitions: it is not negated, and
 : its subject is a name, or a noun other than "cause", "example" and the like.
 :)
declare function facts:may-define($statement as map(*)) as xs:boolean {
  not($statement?negated) and (
    every $head in $statement?subject satisfies
      phrase:kind($head) = ("noun", "name") and not(phrase:key($head) = $lexicon:not-terms)
  )
};

(:~
 : The head's determiner: "definite", "indefinite", "other" or "none".
 :)
declare function facts:determiner($head as element(node)) as xs:string {
  let $determiners := phrase:determiners($head)
  return
    if (empty($determiners)) then "none"
    else if ($determiners = $lexicon:definite) then "definite"
    else if ($determiners = $lexicon:indefinite) then "indefinite"
    else "other"
};

(:~
 : The names of a tree with the nouns that classify them, as maps with the heads `name` and
 : `label`, and a `source`: "apposition" or "copula".
 :)
declare function facts:labels($top as node()?) as map(*)* {
  (
    for $head in $top/descendant-or-self::node[@rel = "hd"]
    for $other in facts:beside($head)
    return facts:label(alpino:resolve-index($head), $other, "apposition"),
    for $statement in facts:copular($top)
    where not($statement?negated or $statement?auxiliaries = $lexicon:modals)
    for $subject in $statement?subject, $object in $statement?object
    return facts:label($subject, $object, "copula")
  )
};

(: Appositions, and the titles that English UD attaches in other ways: "President Bush". :)
declare %private function facts:beside($head as element(node)) as element(node)* {
  let $appositions := phrase:dependents($head, ("app", "appos"))
  return (
    $appositions ! phrase:heads(.),
    if ($head/@upos = "PROPN") then (
      phrase:dependents($head, "nmod:desc") ! phrase:word(.)[number(@begin) < number($head/@begin)],
      phrase:dependents($head, "compound") ! phrase:word(.)[@upos = "NOUN"][facts:is-office(.)]
    ) else ()
  )
};

declare %private function facts:label(
  $one as element(node)?, $other as element(node), $source as xs:string
) as map(*)? {
  let $title := phrase:of($other)/@rel = "nmod:desc"
  let $name := ($one, $other[not($title)])[phrase:is-name(.)]
  let $label := ($one, $other)[phrase:kind(.) = "noun" or $title and . is $other]
  where count($name) = 1 and count($label) = 1 and not($name is $label)
  where not(phrase:key($label) = $lexicon:not-classes or phrase:is-date($label))
  where not(phrase:is-none($label) or contains($name/@word, "://"))
  (: Alpino's parser makes a name of words that it does not know. :)
  where $name/@upos or not($name/(., node)/@neclass) or matches(phrase:spelling($name), "\p{Lu}")
  return map { "name": $name, "label": $label, "source": $source }
};

(:~
 : Whether the noun names a function or office.
 :)
declare function facts:is-office($head as element(node)?) as xs:boolean {
  let $key := phrase:key($head)
  return $key = $lexicon:short-offices
    or (some $office in $lexicon:offices satisfies ends-with($key, $office))
};

(:~
 : The heads that the noun is "of": the objects of its "van" or "of", and its possessors.
 :)
declare function facts:owners($head as element(node)?) as element(node)* {
  (phrase:dependents($head, ("mod", "nmod", "pc")) ! phrase:terms(.))
    [?marker = ("van", "of")]?head,
  (phrase:dependents($head, ("det", "nmod:poss", "compound")) ! phrase:heads(.))[phrase:is-name(.)]
};

(:~
 : The names that a head goes by: itself if it is a name, else the names in apposition to it.
 :)
declare function facts:names($head as element(node)?) as element(node)* {
  if (phrase:is-name($head)) then $head else phrase:appositions($head)[phrase:is-name(.)]
};
