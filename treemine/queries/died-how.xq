(:~
 : Who died, with the cause, date and place if the sentence gives them.
 :
 : It needs neclass, so parser output. After Bouma and Kloosterman (2007).
 :)
import module namespace alpino = "alpino.xq";

(: Only sentences with a person and a verb of alpino:die-verb or alpino:kill-verb can count. :)
declare option treemine:where '/*[.//node/@neclass = "PER"]//node[@root = (
  "ga_dood", "bezwijk", "kom_om", "overlijd", "sterf", "verongeluk", "verdrink", "stik",
  "vermoord", "dood", "schiet_neer", "schiet_dood", "steek_dood", "sla_dood", "martel_dood",
  "pleeg") or @root = "kom" and ..//node[lower-case(@word) = "leven"]]';

declare function local:words($nodes as element(node)*, $otherwise as xs:string?) as xs:string? {
  (alpino:yield($nodes[1]), $otherwise)[1]
};

for $node in collection()/alpino_ds//node
let $person := alpino:resolve-index($node)
where alpino:person-node($person)
let $verb := alpino:selector-of($node)
let $role := alpino:semantic-role($node)
where ($role = "su" and alpino:die-verb($verb)) or ($role = "obj1" and alpino:kill-verb($verb))
let $illness := $verb/../node[@rel = "pc"][node/@root = "aan"]
return
  <died-how
    file="{alpino:file-id($node)}"
    person="{alpino:root-string($person)}"
    cause="{local:words($illness, alpino:root-string($verb))}"
    date="{local:words(alpino:date-dependents($verb), 'nil')}"
    place="{local:words(alpino:location-dependents($verb), 'nil')}"/>
