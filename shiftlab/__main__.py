from shiftlab.cli import main

main()
