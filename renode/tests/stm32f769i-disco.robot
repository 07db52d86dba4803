*** Settings ***
Documentation       Stock nanoFramework firmware, named by APSIS_NF_FIRMWARE, with the deployment image of ./run build.
Library             OperatingSystem
Resource            board.resource
Suite Setup         Run Keywords  Setup  Unpack Firmware
Test Setup          Run Keywords  Reset Emulation  Boot

*** Variables ***
${UART}             usart6
${RUNTIME}          2
${FIRMWARE}         %{APSIS_NF_FIRMWARE=}

*** Test Cases ***
Boots
    Board Should Describe Itself

Decodes Reed-Solomon
    Board Should Correct A Codeword

Correlates A Secondary Code
    Board Should Find A Secondary Code

Propagates An Almanac
    Board Should Place A Satellite

Recovers From Line Noise
    Board Should Survive Noise

Recovers From A Reset
    Board Should Come Back From Reset

*** Keywords ***
Unpack Firmware
    Skip If             not $FIRMWARE  APSIS_NF_FIRMWARE is not set (docs/emulators.md)
    IF  os.path.isfile($FIRMWARE)
        ${folder}=          Normalize Path  ${CURDIR}/../../artifacts/robot/firmware
        Evaluate            zipfile.ZipFile($FIRMWARE).extractall($folder)
        Set Suite Variable  ${FIRMWARE}  ${folder}
    END

Load Board
    Execute Command     $booter=@${FIRMWARE}/nanoBooter.hex
    Execute Command     $runtime=@${FIRMWARE}/nanoCLR.hex
    Execute Command     include @${CURDIR}/../stm32f769i-disco.resc
