from bladefem.cli.app import main

main()
