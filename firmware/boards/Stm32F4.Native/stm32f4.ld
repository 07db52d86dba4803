/* The STM32F446RE. RAM is laid out in MemoryMap.cs: the firmware has no statics, so all that is linked stays in flash. */
MEMORY { flash (rx) : ORIGIN = 0x08000000, LENGTH = 512K }
ENTRY(reset)
SECTIONS {
  .text (READONLY) : { KEEP(*(.vectors)) *(.text*) *(__managedcode) *(__unbox) *(.rodata*) *(.data*) *(.bss*) } > flash
  /DISCARD/ : { *(.ARM.ex*) *(__modules) }
}
