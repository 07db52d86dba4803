*** Comments ***
What both boards must do. A suite defines the keyword Load Board and the variables UART and RUNTIME.

*** Settings ***
Library             Wire.py
Library             Kernels.py

*** Variables ***
# From Diez Venegas, FEC techniques for PocketQube platforms, 2024; then with four symbols changed.
${CODEWORD}         8 3 31 11 20 14 22 2 16 12 16 13 10 21 3 3 8 7 0 22 10 13 1 17 3 1 14 22 19 6 7
${DAMAGED}          9 3 31 11 20 14 22 2 16 0 16 13 10 21 3 3 8 7 30 22 10 13 1 17 3 1 14 22 19 6 1

*** Keywords ***
Boot
    Load Board
    Execute Command     emulation CreateLoopbackTerminal 0 "line"
    Execute Command     connector Connect ${UART} line
    ${port}=            Execute Command  line Port
    Connect To Uart     ${port}
    Start Emulation
    Board Should Say    greeting

Board Should Describe Itself
    ${hello}=           Ask  hello
    Should Be Equal As Integers  ${hello}[0]  1
    Should Be Equal As Integers  ${hello}[1]  ${RUNTIME}

Board Should Correct A Codeword
    ${word}=            Decode Reed Solomon  ${DAMAGED}
    Should Be Equal     ${word}  ${CODEWORD}

Board Should Find A Secondary Code
    ${found}=           Correlate NH20  7
    Should Be Equal     ${found}  phase 7 sum 2000

Board Should Place A Satellite
    [Documentation]     Table 1 of Kurt and Senturk, 2014, against the position in double precision.
    ${position}=        Position At Epoch  1785  147456  5153.681622  2.818537552e-3  0.9609818458
    ...                 -0.5668115644  0.334525346  1.378548589
    Should Be Equal     ${position}  -15500.08 1079.61 21524.17

Board Should Survive Noise
    Send Noise          200
    Send Request        hello
    Board Should Say    damaged
    Board Should Say    ok
    Board Should Correct A Codeword

Board Should Come Back From Reset
    Board Should Find A Secondary Code
    Execute Command     machine RequestReset
    Board Should Say    greeting
    Send Request        run
    Board Should Say    no job
    Board Should Correct A Codeword
