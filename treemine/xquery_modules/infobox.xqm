(:~
 : Functions for Wikipedia pages: their tuples, their counterparts in another language, and
 : whether two values match.
 :
 : A $wiki is a corpus, such as collection("nl"), or what infobox:wiki makes of one. Call that
 : once if you look up many pages.
 :)
module namespace infobox = "infobox.xq";

declare namespace map = "http://www.w3.org/2005/xpath-functions/map";

(:~
 : A title as MediaWiki compares it: with spaces for underscores, a first capital, and no section.
 :)
declare function infobox:title($text as xs:string?) as xs:string {
  let $title := normalize-space(translate(replace(normalize-unicode($text), "#.*", "", "s"), "_", " "))
  let $first := substring($title, 1, 1)
  return
    if (string-length(upper-case($first)) = 1 and not(matches($first, "[&#x10D0;-&#x10FF;]")))
    then upper-case($first) || substring($title, 2)
    else $title
};

(:~
 : A corpus, indexed by title and by cross-language link.
 :)
declare function infobox:wiki($wiki as item()*) as map(*) {
  if ($wiki instance of map(*))
  then $wiki
  else
    let $roots := $wiki ! (if (. instance of document-node()) then * else .)
    let $pages := $roots[self::page][@ns = "0"]
    let $by-id := map:merge($pages[@id] ! map:entry(string(@id), string(@canonical)))
    let $links :=
      for $link in ($pages, $roots[self::links]) ! langlink
      let $from := ($link/../@canonical, $link/@page, $by-id(string($link/@id)))[1]
      where exists($from)
      return [string($link/@lang), string($from), string($link/@title)]
    return map {
      "lang": string($pages[1]/@lang),
      "pages": map:merge($pages ! map:entry(string(@canonical), .)),
      "links": map:merge($links ! map:entry(.(1) || ":" || .(2), .(3))),
      "backlinks": map:merge($links ! map:entry(.(1) || ":" || .(3), .(2)))
    }
};

(:~
 : The article with a title, after following redirects.
 :)
declare function infobox:page($title as xs:string?, $wiki as item()*) as element(page)? {
  let $index := infobox:wiki($wiki)
  return $index?pages(infobox:resolve(infobox:title($title), $index, 10))[not(@redirect)]
};

(:~
 : The tuples of a page or a template that have a value, as attribute elements. The parameters of
 : a template that only formats another's value are not among them.
 :)
declare function infobox:tuples($page as node()?) as element(attribute)* {
  $page/descendant-or-self::template[not(@inline)]/attribute[@type != "empty"]
};

(:~
 : The page in another language: the one that this page links to, else one that links to this
 : page, else the one with the same title.
 :)
declare function infobox:counterpart($page as node()?, $target as item()*) as element(page)? {
  infobox:counterpart($page, $page/root(), $target)
};

(:~
 : The same, also by the links that were ingested into the page's own corpus from other files.
 :)
declare function infobox:counterpart(
  $page as node()?, $source as item()*, $target as item()*
) as element(page)? {
  let $there := infobox:wiki($target)
  for $title in $page/root()/descendant-or-self::page/string(@canonical)
  let $titles := (infobox:translate($title, infobox:wiki($source), $there), $title)
  return ($titles ! infobox:page(., $there))[1]
};

(:~
 : Whether two tuples have the same value, once both are normalised.
 :)
declare function infobox:values-match(
  $one as element(attribute)?, $other as element(attribute)?
) as xs:boolean {
  infobox:values-match($one, $other, (), ())
};

(:~
 : The same, also through redirects and cross-language links: the test of the paper's method.
 :)
declare function infobox:values-match(
  $one as element(attribute)?, $other as element(attribute)?, $source as item()*, $target as item()*
) as xs:boolean {
  let $here := infobox:wiki($source)
  let $there := infobox:wiki($target)
  let $same := function($a as element(item), $b as element(item)) as xs:boolean {
    infobox:keys($a, $here, $there) = infobox:keys($b, $there, ())
    or infobox:rounds-to($a, $b)
  }
  return
    exists($one/item) and exists($other/item) and (
      infobox:fold($one/@value) = infobox:fold($other/@value)
      or ($one/@raw = $other/@raw and not($one/item/@type = ("number", "quantity")))
      or (
        (every $a in $one/item satisfies some $b in $other/item satisfies $same($a, $b))
        and (every $b in $other/item satisfies some $a in $one/item satisfies $same($a, $b))
      )
    )
};

declare %private function infobox:resolve(
  $title as xs:string, $wiki as map(*), $steps as xs:integer
) as xs:string {
  let $next := $wiki?pages($title)/@redirect
  return if ($next and $steps > 0) then infobox:resolve($next, $wiki, $steps - 1) else $title
};

declare %private function infobox:translate(
  $title as xs:string, $source as map(*), $target as map(*)
) as xs:string? {
  (
    $source?links($target?lang || ":" || $title),
    $target?backlinks($source?lang || ":" || $title)
  )[1] ! infobox:resolve(., $target, 10)
};

declare %private function infobox:fold($text as xs:string?) as xs:string {
  translate(lower-case($text), "‐‑‒–—−‘’“”", "------''""""")
};

(:~
 : The texts by which an item goes, in its own wiki and in another.
 :)
declare %private function infobox:keys(
  $item as element(item), $own as map(*), $other as map(*)?
) as xs:string* {
  (
    string-join(($item/@value, $item/@unit), " "),
    if ($item/@type = ("text", "link"))
    then
      let $written := if ($item/@link) then string($item/@link) else infobox:title($item/@value)
      let $title := infobox:resolve($written, $own, 10)[not(contains($item/@value, "#")) or $item/@link]
      return ($item/@link, $title, $other ! (for $each in $title return infobox:translate($each, $own, .)))
    else ()
  ) ! infobox:fold(.)
};

(:~
 : A quantity that was converted matches what it rounds to.
 :)
declare %private function infobox:rounds-to($a as element(item), $b as element(item)) as xs:boolean {
  if (($a/@converted or $b/@converted) and $a/@unit = $b/@unit)
  then
    abs(xs:decimal($a/@value) - xs:decimal($b/@value)) <= max(($a, $b) ! xs:decimal(@margin))
  else false()
};
