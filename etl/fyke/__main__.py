from fyke.cli import main

main()
