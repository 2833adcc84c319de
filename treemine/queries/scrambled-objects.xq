(:~
 : Study: direct objects before an adverb (scrambled) or after it (basic), by kind of object.
 :
 : Both must be sisters in the middle field. An object that precedes any such adverb is scrambled.
 : After section 3 of Van Noord and Bouma (2009).
 :)
import module namespace study = "study.xq";

(: Sentence ids, one on each line, to study only those. :)
declare variable $ids as xs:string external := "";

(: After a finite verb in first or second position, and before a verb in final position. :)
declare function local:in-middle-field($node as element(node)) as xs:boolean {
  let $finite := $node/ancestor::node[@cat = ("smain", "sv1", "ssub")][1],
      $final := $node/parent::node[not(@cat = ("smain", "sv1"))]
  return not(
    number($node/@begin) < $finite[@cat != "ssub"]/node[@rel = "hd"]/number(@begin)
    or number($node/@begin) > $final/node[@rel = "hd"]/number(@begin)
  )
};

declare function local:kind($object as element(node)) as xs:string {
  let $determiner := $object/node[@rel = "det"][1],
      $first := $object/descendant-or-self::node[@word][1]
  return
    if ($object/@pt = "vnw" or $object/@pos = "pron") then "pronoun"
    else if ($object/@cat = "conj") then "coordination"
    else if ($object[@word or @cat = "mwu"] and $first[
      @pos = "name" or @ntype = "eigen" or @spectype = "deeleigen"
    ]) then "name"
    else if ($determiner[
      @lwtype = "bep" or @vwtype = "bez" or @naamval = "gen"
      or (@lemma, @root) = ("de", "het", "deze", "dit", "die", "dat")
    ]) then "definite"
    else "indefinite"
};

let $cases :=
  for $object in study:among(
    collection()//node[@cat = ("smain", "sv1", "ssub", "inf", "ppart")]
      [node[@rel = "mod" and (@pt = "bw" or @pos = "adv" or @cat = "advp")]]
      /node[@rel = "obj1" and (@word or @cat)],
    $ids
  )
  let $adverbs := $object/../node[
    @rel = "mod" and (@pt = "bw" or @pos = "adv" or @cat = "advp") and local:in-middle-field(.)
  ]
  where $adverbs and local:in-middle-field($object)
  return study:case(
    local:kind($object),
    if (number($object/@begin) < $adverbs/number(@begin)) then "scrambled" else "basic"
  )
return (
  study:comparison($cases, "object", "scrambled", "basic"),
  study:totals($cases, "scrambled", "basic"),
  study:thin-rows($cases)
)
