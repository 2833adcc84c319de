(:~
 : Study: the reflexive before or after the subject, by verb.
 :
 : A subject that opens the sentence has no choice, and does not count. After table 1 of Bouma and
 : Kloosterman (2007).
 :)
import module namespace study = "study.xq";

(: Sentence ids, one on each line, to study only those. :)
declare variable $ids as xs:string external := "";

let $cases :=
  for $verb in study:among(collection()//node[@rel = "hd" and ../node[@rel = "se"]], $ids)
  where $verb/@pos = "verb" or empty($verb/@pos) and $verb/@pt = "ww"
  let $reflexive := $verb/../node[@rel = "se"]/number(@begin),
      $subject := $verb/../node[@rel = "su"]/number(@begin)
  for $order in (
    "reflexive_first"[$reflexive < $subject],
    "reflexive_last"[$reflexive > $subject and not($subject = 0)]
  )
  return study:case(($verb/@root, $verb/@lemma)[1], $order)
return (
  study:comparison($cases, "verb", "reflexive_first", "reflexive_last"),
  study:totals($cases, "reflexive_first", "reflexive_last"),
  study:thin-rows($cases)
)
