from meterlint.cli import main

main()
