from treemine.cli import main

main()
