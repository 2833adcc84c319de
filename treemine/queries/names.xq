(:~
 : Every name, of one word or many, with its class.
 :
 : The class is "nil" in a treebank without neclass. After Bouma and Kloosterman (2007).
 :)
import module namespace alpino = "alpino.xq";

for $name in collection()//node[
  @pos = "name" or @ntype = "eigen" or @spectype = "deeleigen"
  or @cat = "mwu" and .//node[@pos = "name" or @ntype = "eigen" or @spectype = "deeleigen"]
]
where alpino:name($name)
return <term nec="{alpino:neclass($name)}">{alpino:yield($name)}</term>
