(:~
 : Functions for typed feature structures: FS and F elements with SProUT's DISJ, TEI's fs in any
 : namespace, and the fs of PET's charts.
 :
 : A value is an element. Where a function takes a structure, a document or any element around
 : the structure will do. A hierarchy comes from tfs:hierarchy; without one, types must be equal.
 : A value with no type is of the most general type.
 :)
module namespace tfs = "tfs.xq";

declare namespace map = "http://www.w3.org/2005/xpath-functions/map";

declare %private variable $tfs:atoms := ("symbol", "binary", "numeric", "string", "str", "default");
declare %private variable $tfs:disjunctions := ("DISJ", "vAlt");
declare %private variable $tfs:values :=
  ("FS", "fs", "vLabel", "vNot", "vColl", "vMerge", $tfs:atoms, $tfs:disjunctions);
declare %private variable $tfs:most-readings := 1024;
declare %private variable $tfs:most-members := 7;

(:~
 : The outermost feature structures at or under the nodes.
 :)
declare function tfs:structures($nodes as node()*) as element()* {
  outermost($nodes/descendant-or-self::*[local-name() = ("FS", "fs")])
};

(:~
 : The element that stands for a value. All occurrences of a shared value give the same element,
 : so "is" tells whether two paths are coreferent.
 :)
declare function tfs:resolve($value as element()?) as element()? {
  tfs:resolved($value, ())
};

(:~
 : The values at a path, following coreference at every step. The path is one string with ".", "|"
 : or spaces between the features, or a sequence of features. A disjunction on the way gives the
 : value in each alternative.
 :)
declare function tfs:value($structures as node()*, $path as xs:string*) as element()* {
  let $steps := if (count($path) = 1) then tokenize($path, "[.|\s]+")[.] else $path
  return fold-left($steps, $structures/tfs:start(.), tfs:feature#2)
};

(:~
 : The values of one feature, whatever characters its name has.
 :)
declare function tfs:feature($structures as node()*, $name as xs:string) as element()* {
  $structures/tfs:alternatives(.)/tfs:arcs(.)[@name = $name][1]/tfs:value-of(.)
};

(:~
 : The names of a structure's features.
 :)
declare function tfs:features($structure as node()?) as xs:string* {
  distinct-values(tfs:alternatives($structure)/tfs:arcs(.)/string(@name))
};

(:~
 : The alternatives of a disjunction, at any depth. Any other value is its own.
 :)
declare function tfs:alternatives($value as node()?) as element()* {
  tfs:flattened($value/tfs:start(.), ())
};

(:~
 : The type of each value, or the text of an atom; for a disjunction, that of each alternative.
 :)
declare function tfs:type($values as node()*) as xs:string* {
  $values ! tfs:alternatives(.) ! tfs:own-type(.)
};

(:~
 : Whether the value has this type. A disjunction has it if all its alternatives do.
 :)
declare function tfs:is-a($value as node()?, $type as xs:string) as xs:boolean {
  tfs:is-a($value, $type, ())
};

(:~
 : Whether the value has this type, or one below it in the hierarchy.
 :)
declare function tfs:is-a($value as node()?, $type as xs:string, $hierarchy as map(*)?)
as xs:boolean {
  let $alternatives := tfs:alternatives($value)
  return exists($alternatives) and (
    every $one in $alternatives satisfies tfs:own-type($one) = $type
      or tfs:type-subsumes($type, (tfs:key($one), "*top*"[exists($hierarchy)], "")[1], $hierarchy)
  )
};

(:~
 : The members of a list, in order: FIRST and REST, a difference list with LIST and LAST, TEI's
 : vColl and vMerge, or a PET feature with org="list".
 :)
declare function tfs:list($list as node()?) as element()* {
  for $value in $list/tfs:start(.)
  let $inner := tfs:feature($value, "LIST")
  return
    if ($value/self::*:vMerge) then
      tfs:members($value) ! (if (tfs:is-collection(.)) then tfs:list(.) else .)
    else if (tfs:is-collection($value)) then tfs:members($value)
    else if ($inner) then tfs:cells($inner[1], tfs:feature($value, "LAST"))
    else tfs:cells($value, ())
};

(:~
 : A hierarchy, from the documents that ingest makes of TDL files. Case does not matter in it.
 :)
declare function tfs:hierarchy($types as node()*) as map(*) {
  let $links := $types/descendant-or-self::type/parent
  let $combine := map { "duplicates": "combine" }
  return
    if (empty($links))
    then error(xs:QName("tfs:hierarchy"), "these documents define no types. Ingest a TDL file")
    else map {
      "up": map:merge($links ! map:entry(lower-case(../@name), lower-case(@name)), $combine),
      "down": map:merge($links ! map:entry(lower-case(@name), lower-case(../@name)), $combine)
    }
};

(:~
 : Whether the first type is the second, or lies above it.
 :)
declare function tfs:type-subsumes(
  $general as xs:string, $specific as xs:string, $hierarchy as map(*)?
) as xs:boolean {
  $general = $specific or exists($hierarchy) and (
    let $upper := tfs:folded($general)
    let $lower := tfs:folded($specific)
    return $upper = "*top*" or $upper = tfs:closure(
      ($lower, "string"[starts-with($lower, '"')]), (), $hierarchy?up
    )
  )
};

(:~
 : Whether the first structure says nothing that the second does not: each of its paths, types and
 : coreferences holds in the second.
 :)
declare function tfs:subsumes($general as node()?, $specific as node()?) as xs:boolean {
  tfs:subsumes($general, $specific, ())
};

(:~
 : As with two arguments, with types compared in the hierarchy.
 :)
declare function tfs:subsumes($general as node()?, $specific as node()?, $hierarchy as map(*)?)
as xs:boolean {
  let $upper := tfs:graphs($general, "a", $hierarchy), $lower := tfs:graphs($specific, "b", $hierarchy)
  return exists($lower) and (
    every $b in $lower satisfies some $a in $upper satisfies
      tfs:embeds(($a?root, $b?root), map {}, $a?nodes, $b?nodes, $hierarchy)
  )
};

(:~
 : Whether some structure is subsumed by both. The two share no values, even in one document.
 :)
declare function tfs:unifiable($first as node()?, $second as node()?) as xs:boolean {
  tfs:unifiable($first, $second, ())
};

(:~
 : As with two arguments. Types unify if they have a common subtype in the hierarchy.
 :)
declare function tfs:unifiable($first as node()?, $second as node()?, $hierarchy as map(*)?)
as xs:boolean {
  let $others := tfs:graphs($second, "b", $hierarchy)
  return some $a in tfs:graphs($first, "a", $hierarchy), $b in $others satisfies
    tfs:unifies(($a?root, $b?root), map:merge(($a?nodes, $b?nodes)), $hierarchy)
};

(: Reading the XML :)

declare %private function tfs:start($node as node()) as element()* {
  if ($node/(self::F, self::*:f)) then tfs:value-of($node)
  else outermost($node/descendant-or-self::*[local-name() = $tfs:values])/tfs:resolve(.)
};

declare %private function tfs:resolved($value as element()?, $seen as element()*) as element()? {
  if ($value/self::*:vLabel) then
    let $same := tfs:scope($value)//*:vLabel[@name = $value/@name] | $value
    let $content := $same/*[local-name() = $tfs:values] except $seen
    return
      if ($content) then tfs:resolved($content[1], ($seen, $content[1]))
      else ($same | $seen[self::*:vLabel])[1]
  else if ($value/@coref) then
    let $same := tfs:occurrences($value) return ($same[*], $same[@type], $same)[1]
  else $value
};

(: The names of shared values hold within the outermost structure. :)
declare %private function tfs:scope($value as element()) as element() {
  ($value/ancestor::*[local-name() = ("FS", "fs")][last()], $value)[1]
};

declare %private function tfs:occurrences($value as element()) as element()+ {
  if ($value/@coref) then tfs:scope($value)/descendant-or-self::*[@coref = $value/@coref]
  else $value
};

declare %private function tfs:arcs($value as element()) as element()* {
  tfs:occurrences($value)/(F | *:f)
};

(: A feature that holds a list, text or nothing stands for that value itself. :)
declare %private function tfs:value-of($feature as element()) as element() {
  let $values := $feature/*[local-name() = $tfs:values]
  return if (count($values) = 1 and not($feature/@org)) then tfs:resolve($values) else $feature
};

(: SProUT puts a MATCHINFO between a disjunction and each alternative. :)
declare %private function tfs:members($value as element()) as element()* {
  $value/(* | MATCHINFO/*)[local-name() = $tfs:values] ! tfs:resolve(.)
};

declare %private function tfs:is-collection($value as element()) as xs:boolean {
  local-name($value) = ("vColl", "vMerge")
  or local-name($value) = ("F", "f") and exists($value/(@org, *[local-name() = $tfs:values]))
};

declare %private function tfs:flattened($values as element()*, $seen as element()*) as element()* {
  for $value in $values except $seen
  return
    if (local-name($value) = $tfs:disjunctions)
    then tfs:flattened(tfs:members($value), ($seen, $value))
    else $value
};

declare %private function tfs:own-type($value as element()) as xs:string? {
  switch (local-name($value))
    case "FS" case "fs" return (tfs:occurrences($value)/@type)[1] ! string()
    case "symbol" return string($value/@value)
    case "binary" return
      if (normalize-space($value/@value) = ("true", "1", "plus")) then "true" else "false"
    case "numeric" return string-join(($value/@value, $value/@max), "..")
    case "string" case "str" return string($value)
    case "default" return "default"
    case "f" case "F" return
      if (tfs:is-collection($value)) then () else ($value/@fVal/string(), normalize-space($value))[.][1]
    default return ()
};

(: A type as it is compared: a string is quoted, so that it differs from a type of that name. :)
declare %private function tfs:key($value as element()) as xs:string? {
  tfs:own-type($value) ! (
    if (local-name($value) = ("string", "str", "f", "F")) then '"' || . || '"' else .
  )
};

declare %private function tfs:cells($cell as element()?, $stop as element()*) as element()* {
  if (empty($cell except $stop)) then () else (
    (tfs:feature($cell, "FIRST"), tfs:feature($cell, "first"))[1],
    tfs:cells((tfs:feature($cell, "REST"), tfs:feature($cell, "rest"))[1], ($stop, $cell))
  )
};

(: Types :)

declare %private function tfs:folded($type as xs:string) as xs:string {
  if (starts-with($type, '"')) then $type else lower-case($type)
};

declare %private function tfs:closure($new as xs:string*, $seen as xs:string*, $links as map(*))
as xs:string* {
  if (empty($new)) then $seen else
    let $all := ($seen, $new)
    return tfs:closure(distinct-values($new ! $links(.))[not(. = $all)], $all, $links)
};

(:
 : Graphs. A structure has one for each way to choose from its disjunctions: a map with "root" and
 : "nodes". A node has "arcs", and "limits": maps with the types that it may have ("any") or may
 : not have ("none"). A "closed" node, which is an atom or a list, can get no further arcs.
 : A disjunction of atoms is one node, since many of them would make too many graphs.
 :)

declare %private function tfs:graphs($node as node()?, $side as xs:string, $hierarchy as map(*)?)
as map(*)* {
  let $start := $node/tfs:start(.)
  return
    if (count($start) > 1) then error(xs:QName("tfs:ambiguous"),
      "this node holds " || count($start) || " feature structures. Take one of tfs:structures()")
    else
      for $root in $start, $nodes in tfs:grown($root, map {}, 1, $side, $hierarchy)
      return map { "root": $side || generate-id($root), "nodes": $nodes }
};

(: A choice is stored as the id of the chosen node, in the place of a node. :)
declare %private function tfs:grown(
  $agenda as element()*, $nodes as map(*), $readings as xs:integer, $side as xs:string,
  $hierarchy as map(*)?
) as map(*)* {
  let $value := head($agenda), $id := $side || generate-id($value)
  return
    if (empty($value)) then $nodes
    else if (map:contains($nodes, $id)) then
      tfs:grown(tail($agenda), $nodes, $readings, $side, $hierarchy)
    else if (local-name($value) = $tfs:disjunctions and not(tfs:is-atomic($value))) then
      let $options := tfs:flattened($value, ())
      let $more := $readings * count($options)
      return
        if ($more > $tfs:most-readings) then error(xs:QName("tfs:limit"),
          "the disjunctions of this structure have more than " || $tfs:most-readings || " readings")
        else $options ! tfs:grown(
          (., tail($agenda)), map:put($nodes, $id, $side || generate-id(.)), $more, $side, $hierarchy
        )
    else
      let $arcs := tfs:targets($value)
      let $node := map {
        "arcs": map:merge(map:keys($arcs) ! map:entry(., $side || generate-id($arcs(.)))),
        "limits": tfs:limit($value, map:size($arcs), $hierarchy),
        "unordered": $value/@org = ("set", "bag"),
        "sorted": empty($hierarchy) and tfs:are-atoms($arcs?*),
        "closed": tfs:is-collection($value)
          or (every $one in tfs:flattened($value, ()) satisfies
            local-name($one) = ($tfs:atoms, "f"[tfs:own-type($one)]))
      }
      return tfs:grown(($arcs?*, tail($agenda)), map:put($nodes, $id, $node), $readings, $side, $hierarchy)
};

(: Whether a value, or each alternative of it, is only a type, and shared with nothing. :)
declare %private function tfs:is-atomic($value as element()) as xs:boolean {
  empty($value//(F | *:f | *:vLabel | *:vColl | *:vMerge | *:vNot | *[@coref]))
  and (every $one in tfs:flattened($value, ()) satisfies exists(tfs:key($one)))
};

declare %private function tfs:are-atoms($members as element()*) as xs:boolean {
  every $member in $members satisfies local-name($member) = $tfs:atoms
};

(: The atoms of a set or bag are put in the order of their types. :)
declare %private function tfs:targets($value as element()) as map(xs:string, element()) {
  if (tfs:is-collection($value)) then
    let $members := tfs:list($value)
    let $ordered :=
      if (not($value/@org = ("set", "bag"))) then $members
      else if (not(tfs:are-atoms($members))) then $members
      else if ($value/@org = "bag") then sort($members, (), tfs:key#1)
      else for $key in sort(distinct-values($members ! tfs:key(.)))
        return $members[tfs:key(.) = $key][1]
    return map:merge(for $member at $place in $ordered return map:entry(" " || $place, $member))
  else map:merge(
    tfs:arcs($value) ! map:entry(string(@name), tfs:value-of(.)), map { "duplicates": "use-first" }
  )
};

declare %private function tfs:limit($value as element(), $size as xs:integer, $hierarchy as map(*)?)
as map(*)? {
  if (tfs:is-collection($value)) then map { "any": ($value/@org, "list")[1] || " of " || $size }
  else if ($value/self::*:vNot) then
    if (tfs:is-atomic($value/*[1])) then map { "none": tfs:flattened($value/*[1], ()) ! tfs:key(.) }
    else error(xs:QName("tfs:unsupported"), "only the negation of atoms can be compared")
  else
    let $types := tfs:flattened($value, ()) ! tfs:key(.)
    return map { "any": $types }[exists($types) and not(exists($hierarchy) and $types = "*top*")]
};

declare %private function tfs:found($id as xs:string, $nodes as map(*)) as xs:string {
  if ($nodes($id) instance of xs:string) then tfs:found($nodes($id), $nodes) else $id
};

(: The ways to pair two nodes' arcs: by name, or for sets and bags in every order. :)
declare %private function tfs:pairings($a as map(*), $b as map(*)) as array(*)+ {
  if (not($a?unordered and $b?unordered) or $a?sorted and $b?sorted) then
    [map:keys($a?arcs)[map:contains($b?arcs, .)] ! ($a?arcs(.), $b?arcs(.))]
  else if (map:size($a?arcs) > $tfs:most-members) then error(xs:QName("tfs:limit"),
    "a set or bag has more than " || $tfs:most-members || " members to match")
  else tfs:matchings($a?arcs?*, $b?arcs?*)
};

declare %private function tfs:matchings($left as xs:string*, $right as xs:string*) as array(*)+ {
  if (empty($left)) then [()] else
    for $id at $place in $right, $rest in tfs:matchings(tail($left), remove($right, $place))
    return [(head($left), $id, $rest(1))]
};

(: The agenda is pairs of ids, end to end. Each general node may have only one image. :)
declare %private function tfs:embeds(
  $agenda as xs:string*, $images as map(*), $upper as map(*), $lower as map(*), $hierarchy as map(*)?
) as xs:boolean {
  if (empty($agenda)) then true() else
    let $x := tfs:found($agenda[1], $upper), $y := tfs:found($agenda[2], $lower)
    let $a := $upper($x), $b := $lower($y), $rest := subsequence($agenda, 3)
    return
      if (map:contains($images, $x)) then
        if ($images($x) = $y) then tfs:embeds($rest, $images, $upper, $lower, $hierarchy) else false()
      else if (
        (every $name in map:keys($a?arcs) satisfies map:contains($b?arcs, $name))
        and ($b?closed or not($a?closed) or map:size($b?arcs) = 0)
        and tfs:implies($b?limits, $a?limits, $hierarchy)
      ) then
        let $ways := tfs:pairings($a, $b), $mapped := map:put($images, $x, $y)
        return
          if (count($ways) = 1)
          then tfs:embeds(($ways?*, $rest), $mapped, $upper, $lower, $hierarchy)
          else some $way in $ways satisfies
            tfs:embeds(($way?*, $rest), $mapped, $upper, $lower, $hierarchy)
      else false()
};

declare %private function tfs:implies($given as map(*)?, $wanted as map(*)?, $hierarchy as map(*)?)
as xs:boolean {
  if (empty($wanted)) then true()
  else if (exists($wanted?any)) then exists($given?any) and (
    every $type in $given?any satisfies
      some $above in $wanted?any satisfies tfs:type-subsumes($above, $type, $hierarchy)
  )
  else every $type in $wanted?none satisfies
    not(tfs:satisfiable(($given, map { "any": $type }), $hierarchy))
};

(: Nodes are merged: one takes the arcs and limits of both, and the other points to it. :)
declare %private function tfs:unifies($agenda as xs:string*, $nodes as map(*), $hierarchy as map(*)?)
as xs:boolean {
  if (empty($agenda)) then true() else
    let $x := tfs:found($agenda[1], $nodes), $y := tfs:found($agenda[2], $nodes)
    let $a := $nodes($x), $b := $nodes($y), $rest := subsequence($agenda, 3)
    let $merged := map {
      "arcs": map:merge(($a?arcs, $b?arcs), map { "duplicates": "use-first" }),
      "limits": ($a?limits, $b?limits),
      "unordered": $a?unordered or $b?unordered,
      "sorted": $a?sorted and $b?sorted,
      "closed": $a?closed or $b?closed
    }
    return
      if ($x = $y) then tfs:unifies($rest, $nodes, $hierarchy)
      else if (
        (every $n in ($a, $b)[?closed] satisfies map:size($n?arcs) = map:size($merged?arcs))
        and tfs:satisfiable($merged?limits, $hierarchy)
      ) then
        let $ways := tfs:pairings($a, $b), $joined := map:put(map:put($nodes, $x, $merged), $y, $x)
        return
          if (count($ways) = 1) then tfs:unifies(($ways?*, $rest), $joined, $hierarchy)
          else some $way in $ways satisfies tfs:unifies(($way?*, $rest), $joined, $hierarchy)
      else false()
};

(: Whether one type meets all the limits. Three types can clash though any two of them unify. :)
declare %private function tfs:satisfiable($limits as map(*)*, $hierarchy as map(*)?) as xs:boolean {
  let $named := distinct-values($limits?any)
  let $meets := function($type as xs:string) as xs:boolean {
    every $limit in $limits satisfies
      if (exists($limit?any))
      then some $above in $limit?any satisfies tfs:type-subsumes($above, $type, $hierarchy)
      else every $other in $limit?none satisfies not(tfs:type-subsumes($other, $type, $hierarchy))
  }
  return empty($named) or (some $type in $named satisfies $meets($type)) or exists($hierarchy) and (
    some $type in tfs:closure($limits[exists(?any)][1]?any ! tfs:folded(.), (), $hierarchy?down)
    satisfies $meets($type)
  )
};
