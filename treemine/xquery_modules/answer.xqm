(:~
 : What the answer tables share: the dates and places of a statement, and the form of a row.
 :
 : @private
 :)
module namespace answer = "answer.xq";

import module namespace alpino = "alpino.xq";
import module namespace facts = "facts.xq";
import module namespace phrase = "phrase.xq";
import module namespace relations = "relations.xq";

(:~
 : An element that names the sentence of the node. It has an attribute for each [name, values];
 : one without a value is "nil".
 :)
declare function answer:row($name as xs:string, $node as node(), $cells as array(*)*)
as element() {
  element { $name } {
    attribute corpus { alpino:corpus($node) },
    attribute id { alpino:sentence-id($node) },
    for $cell in $cells
    return attribute { $cell(1) } { (string-join($cell(2), " | ")[.], "nil")[1] },
    attribute sentence { relations:text($node) }
  }
};

(:~
 : The words of the first of these terms that is a date.
 :)
declare function answer:date($terms as map(*)*) as xs:string? {
  $terms[?marker = ("", "in", "op", "on", "rond", "omstreeks", "around")]?head[
    phrase:is-date(.) or (phrase:dependents(., ("app", "nummod")) ! phrase:heads(.))[phrase:is-date(.)]
  ][1] ! phrase:text(., false())
};

(:~
 : The first of these terms that is "in" or "at" a name which may be that of a place.
 :)
declare function answer:place($terms as map(*)*) as xs:string? {
  (
    $terms[?marker = ("in", "te", "op", "at")]?head/facts:names(.)[phrase:is-name(., "LOC")]
  )[1] ! phrase:spelling(.)
};

(:~
 : A name as it is written, and any other head as its whole phrase.
 :)
declare function answer:spelled($heads as element(node)*) as xs:string* {
  $heads ! (if (phrase:is-name(.)) then phrase:spelling(.) else phrase:text(., false()))
};
