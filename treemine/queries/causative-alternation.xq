(:~
 : Study: the unaccusative against the transitive use of verbs that allow both.
 :
 : A use is transitive if it has a direct object, as a passive does. It is unaccusative if it has
 : a subject and no object, reflexive or clause. After figure 4 of Van Noord and Bouma (2009).
 :)
import module namespace study = "study.xq";

(: Sentence ids, one on each line, to study only those. :)
declare variable $ids as xs:string external := "";

(: Roots or lemmas, between commas; or * for every verb. :)
declare variable $verbs as xs:string external :=
  "luid,scheur,breek,verbrand,los_op,draai,smelt,rol,verdrink,stuiter";

let $wanted := tokenize($verbs, "[,\s]+"),
    $cases :=
  for $verb in study:among(collection()//node[@rel = "hd" and (@pos = "verb" or @pt = "ww")], $ids)
  where $wanted = ("*", $verb/@root, $verb/@lemma)
  let $relations := $verb/../node/@rel
  for $use in
    if ($relations = "obj1") then "transitive"
    else "unaccusative"[$relations = "su" and not($relations = ("se", "vc", "predc"))]
  return study:case(($verb/@root, $verb/@lemma)[1], $use)
return (
  study:comparison($cases, "verb", "unaccusative", "transitive"),
  study:totals($cases, "unaccusative", "transitive"),
  study:thin-rows($cases),
  study:remark("A tree does not show whether an intransitive subject is an agent. Read a sample.")
)
