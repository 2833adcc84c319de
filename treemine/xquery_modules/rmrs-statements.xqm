(:~
 : Triples and statements from RMRS, MRX and DMRX, in the elements of relations.xq. Predicates
 : are read as the English Resource Grammar names them.
 :
 : @private
 :)
module namespace rmrs-statements = "rmrs-statements.xq";

import module namespace lexicon = "lexicon.xq";
import module namespace rmrs = "rmrs.xq";

declare %private variable $rmrs-statements:particles := tokenize("up down out off away back over");

declare %private variable $rmrs-statements:prepositions := tokenize("
  about after against along around as at by for from in into of on through to upon with");

declare %private variable $rmrs-statements:conjunct-roles := (
  "L-INDEX", "R-INDEX", "L-HNDL", "R-HNDL", "ARG1", "ARG2"
);

(:~
 : A <triple> for each role of each predication that another one fills.
 :)
declare function rmrs-statements:triples($structure as node()) as element(triple)* {
  let $all := rmrs:predications($structure)
  let $absorbed := $all ! rmrs-statements:name-compounds(.)
  let $parts := $absorbed ! rmrs:targets(., "ARG2")
  for $head in $all except ($absorbed, $parts)
  where not(rmrs-statements:is-conjunction($head))
  let $quantifier := rmrs:is-quantifier($head)
  for $role in if ($quantifier) then "RSTR" else rmrs:roles($head)[not(. = ("ARG0", "CARG"))]
  let $targets := rmrs:targets($head, if ($quantifier) then "ARG0" else $role)
  for $dependent in rmrs-statements:conjuncts($targets, $head) except ($head, $parts)
  return
    <triple
      head="{rmrs-statements:lemma($head)}" relation="{$role}"
      dependent="{rmrs-statements:lemma($dependent)}"
      head-node="{rmrs-statements:node($head)}" dependent-node="{rmrs-statements:node($dependent)}"
      head-kind="{rmrs-statements:kind($head)}" dependent-kind="{rmrs-statements:kind($dependent)}"
      marker=""/>
};

(:~
 : A <statement> for each verb, and for each adjective or preposition that has a tense.
 :)
declare function rmrs-statements:statements($structure as node()) as element(statement)* {
  let $all := rmrs:predications($structure)[not(rmrs:is-quantifier(.))]
  let $links :=
    for $from in $all
    let $roles := if (rmrs-statements:is-conjunction($from))
      then $rmrs-statements:conjunct-roles else "ARG1"
    return map { "from": $from, "to": $roles ! rmrs:targets($from, .) }
  for $predication in $all
  let $verbal := rmrs-statements:kind($predication) = "verb"
  where if ($verbal) then not(rmrs-statements:is-modal($predication)) else
    (rmrs:pos($predication) = ("a", "j", "p") or rmrs:name($predication) = "loc_nonsp")
    and rmrs-statements:has-tense($predication)
    and not(rmrs-statements:is-adverb($predication))
  return rmrs-statements:statement($predication, $verbal, $links)
};

declare %private function rmrs-statements:statement(
  $predication as element(), $verbal as xs:boolean, $links as map(*)*
) as element(statement)? {
  let $above := rmrs-statements:operators($predication, $links, $predication)
  let $negations := $above[rmrs-statements:is-negation(.)]
  let $first := rmrs-statements:fillers($predication, "ARG1")
  let $place := not($verbal or rmrs:pos($predication) = ("a", "j"))
  let $objects := (
    [$predication[not($verbal or $place)]],
    ("ARG2", "ARG3", "ARG4")[not($place)] ! [rmrs-statements:fillers($predication, .)]
  )[exists(?1)]
  (: A shallow parser leaves the agent of a passive in its preposition. :)
  let $agent := $above[$verbal and empty($first) and exists($objects)]
    [rmrs:lemma(.) = "by" and not(rmrs:sense(.) = "temp")][1]
  let $subject := ($first, $agent ! rmrs-statements:fillers(., "ARG2"))
  let $verb := if ($verbal) then rmrs-statements:lemma($predication) else "be"
  let $fixed := tokenize(rmrs:sense($predication)[$verbal], "-")[
    . = $rmrs-statements:particles
    or . = $rmrs-statements:prepositions and count($objects) = 1
      and rmrs-statements:kind($objects?1[1]) != "verb"
  ]
  let $none := ($subject, $objects?1) ! rmrs:argument(., "ARG0") ! rmrs:predications-of(., "ARG0")
    [matches(rmrs:name(.), "^_?(no|neither)_q")]
  let $nor := ("ARG1", "ARG2") ! rmrs:targets($predication, .)[rmrs:name(.) = "_nor_c"]
  where exists(($subject, $objects))
  return
    <statement
      predicate="{$verb, $fixed}" verb="{$verb}" negated="{exists(($negations, $none, $nor))}"
      node="{rmrs-statements:node($predication)}"
      auxiliaries="{$above[rmrs-statements:is-modal(.)] ! rmrs-statements:lemma(.)}">{
      $subject ! rmrs-statements:argument("subject", ., ()),
      $objects[1]?1 ! rmrs-statements:argument("object", ., ()),
      $objects[2]?1 ! rmrs-statements:argument("second-object", ., ()),
      $objects[3]?1 ! rmrs-statements:argument("adjunct", ., ()),
      ($predication[$place], $above except ($negations, $agent)) ! rmrs-statements:adjuncts(.)
    }</statement>
};

(: What modifies the predication, and the negations, modals and adverbs that it is under. :)
declare %private function rmrs-statements:operators(
  $predication as element(), $links as map(*)*, $seen as element()*
) as element()* {
  for $above in $links[?to intersect $predication]?from except $seen
  let $conjunction := rmrs-statements:is-conjunction($above)
  let $passes := $conjunction or rmrs-statements:is-negation($above)
    or rmrs-statements:is-modal($above)
    or rmrs-statements:is-adverb($above) and rmrs-statements:has-scope($above)
  return (
    $above[not($conjunction)][
      $passes or rmrs-statements:is-adverb(.) or rmrs:name(.) = "loc_nonsp"
      or rmrs:pos(.) = ("p", "x") and not(rmrs-statements:has-tense(.) and rmrs:pos(.) = "p")
    ],
    if ($passes) then rmrs-statements:operators($above, $links, ($seen, $above)) else ()
  )
};

declare %private function rmrs-statements:adjuncts($modifier as element()) as element(adjunct)* {
  let $objects := if (rmrs:pos($modifier) = ("a", "r", "v")) then ()
    else rmrs-statements:fillers($modifier, "ARG2")
  let $marker := rmrs:lemma($modifier) ! translate(., "+", " ")
  return
    if ($objects) then $objects ! rmrs-statements:argument("adjunct", ., $marker)
    else $modifier[$marker] ! rmrs-statements:argument("adjunct", ., ())
};

declare %private function rmrs-statements:argument(
  $role as xs:string, $head as element(), $marker as xs:string?
) as element() {
  let $lemma := rmrs-statements:lemma($head)
  return element { $role } {
    attribute lemma { $lemma },
    attribute text { $lemma },
    attribute kind { rmrs-statements:kind($head) },
    $marker ! attribute marker { . }
  }
};

(: The content words that fill a role. :)
declare %private function rmrs-statements:fillers($predication as element(), $role as xs:string)
as element()* {
  rmrs-statements:content(rmrs:targets($predication, $role), $predication)
};

declare %private function rmrs-statements:content($heads as element()*, $seen as element()*)
as element()* {
  for $head in rmrs-statements:conjuncts($heads, $seen) except $seen
  let $inner := rmrs:targets($head, "ARG1")[
    rmrs:name($head) = ("nominalization", "part_of", "eventuality", "subord")
    or rmrs-statements:is-negation($head) or rmrs-statements:is-modal($head)
    or rmrs-statements:is-adverb($head) and rmrs-statements:has-scope($head)
  ]
  return if ($inner) then rmrs-statements:content($inner, ($seen, $head)) else $head
};

declare %private function rmrs-statements:conjuncts($heads as element()*, $seen as element()*)
as element()* {
  for $head in $heads except $seen
  return
    if (rmrs-statements:is-conjunction($head)) then rmrs-statements:conjuncts(
      $rmrs-statements:conjunct-roles ! rmrs:targets($head, .), ($seen, $head)
    )
    else $head
};

declare %private function rmrs-statements:is-conjunction($predication as element()) as xs:boolean {
  rmrs:pos($predication) = "c" or rmrs:name($predication) = "implicit_conj"
};

declare %private function rmrs-statements:is-negation($predication as element()) as xs:boolean {
  rmrs:name($predication) = "neg" or rmrs:lemma($predication) = ("not", "never")
};

declare %private function rmrs-statements:is-modal($predication as element()) as xs:boolean {
  rmrs:sense($predication) = ("modal", "qmodal")
  or rmrs:pos($predication) = "v" and rmrs:lemma($predication) = $lexicon:modals
    and rmrs-statements:has-scope($predication)
};

declare %private function rmrs-statements:has-tense($predication as element()) as xs:boolean {
  rmrs:properties($predication)?tense = ("past", "pres", "present", "fut", "future")
};

declare %private function rmrs-statements:has-scope($predication as element()) as xs:boolean {
  starts-with(rmrs:argument($predication, "ARG1")[1] ! rmrs:value(.), "h")
};

(: The grammar has one predicate for "evident" and "evidently". :)
declare %private function rmrs-statements:is-adverb($predication as element()) as xs:boolean {
  rmrs:pos($predication) = ("a", "r") and (
    not(rmrs-statements:has-tense($predication))
    or rmrs-statements:has-scope($predication) and (
      matches(rmrs:text($predication), "ly\W*$") or rmrs:lemma($predication) = ("never", "always")
    )
  )
};

declare %private function rmrs-statements:kind($predication as element()) as xs:string {
  let $name := string(rmrs:name($predication))
  return
    if ($name = ("named", "named_n")) then "name"
    else if ($name = "pron") then "pronoun"
    else if (rmrs:pos($predication) = "v" or contains($name, "/vb")) then "verb"
    else if (rmrs:pos($predication) = "n" or contains($name, "/nn")) then "noun"
    else "other"
};

(: The compounds that put another name before this one. :)
declare %private function rmrs-statements:name-compounds($predication as element()) as element()* {
  if (rmrs-statements:kind($predication) != "name") then () else
    rmrs:predications-of(rmrs:argument($predication, "ARG0")[1], "ARG1")
      [rmrs:name(.) = ("compound", "compound_name")]
      [rmrs:targets(., "ARG2") ! rmrs-statements:kind(.) = "name"]
};

declare %private function rmrs-statements:spelling($name as element(), $seen as element()*)
as xs:string* {
  (rmrs-statements:name-compounds($name) ! rmrs:targets(., "ARG2") except $seen)
    ! rmrs-statements:spelling(., ($seen, $name)),
  (: The constant of a name that the grammar does not know may be left open. :)
  (
    rmrs:constant($name)[. != "*TOP*"] ! replace(., '^"(.+)"$', "$1"),
    rmrs:text($name) ! replace(., "\W+$", ""),
    "named"
  )[1]
};

declare %private function rmrs-statements:lemma($predication as element()) as xs:string {
  let $name := string(rmrs:name($predication))
  return
    if (rmrs:constant($predication)) then string-join(rmrs-statements:spelling($predication, ()), " ")
    else if ($name = "pron") then rmrs-statements:pronoun(rmrs:properties($predication))
    else if (rmrs:lemma($predication))
    then translate(replace(rmrs:lemma($predication), "/[a-z]+$", ""), "+", " ")
    else if ($name = ("person", "thing", "generic_entity", "place_n", "time_n")) then
      (: The grammar splits "nobody" and "there" in two. :)
      (rmrs:text($predication) ! replace(lower-case(.), "^(who)m|\W+$", "$1")[matches(., "^\w+$")],
        $name)[1]
    else $name
};

declare %private function rmrs-statements:pronoun($properties as map(*)) as xs:string {
  let $person := string(($properties?pers, $properties?pn)[1])
  let $plural := $properties?num = "pl" or matches($person, "p")
  return
    if (starts-with($person, "1")) then (if ($plural) then "we" else "I")
    else if (starts-with($person, "2")) then "you"
    else if ($plural) then "they"
    else (map { "m": "he", "f": "she", "n": "it" }(string(($properties?gend, $properties?gender)[1])),
      "pron")[1]
};

(: The predication's place in its structure, from 1. :)
declare %private function rmrs-statements:node($predication as element()) as xs:integer {
  count($predication/preceding-sibling::*[self::ep or self::node]) + 1
};
