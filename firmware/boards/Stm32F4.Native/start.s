@ What C# cannot say: the vector table, the stack pointer, and single instructions that the compiler leaves to helpers.
        .syntax unified
        .cpu    cortex-m4
        .thumb
        .equ    STACK_TOP, 0x20002000           @ MemoryMap.StackTop

        .macro  function name
        .global \name
        .thumb_func
\name:
        .endm

        .section .vectors, "a"
        .word   STACK_TOP, reset
        .rept   14                              @ Interrupts stay masked, so only faults are ever taken.
        .word   processor_fault
        .endr

        .text
        function reset
        cpsid   i
        ldr     r0, =0xE000ED88                 @ CPACR: the compiler may move data through FPU registers.
        mov     r1, #0x00F00000
        str     r1, [r0]
        dsb
        isb
        b       on_reset

        function processor_fault                @ on_processor_fault(the stacked registers)
        mov     r0, sp
        ldr     r3, =on_processor_fault
        b       unwind
        function RhpThrowEx                     @ on_throw(exception, address)
        mov     r1, lr
        ldr     r3, =on_throw
        b       unwind
        function raise_out_of_memory            @ on_out_of_memory(missing bytes)
        ldr     r3, =on_out_of_memory
unwind: ldr     r2, =STACK_TOP                  @ Nothing on the stack outlives a request, so drop all of it.
        mov     sp, r2
        bx      r3

        @ The compiler calls these for a failed check, so the link register is the place of the failure.
        function raise_index_fault
        movs    r0, #2                          @ FaultCause.IndexOutOfRange
        b       1f
        function raise_arithmetic_fault
        movs    r0, #3                          @ FaultCause.Arithmetic
1:      mov     r1, lr
        ldr     r3, =on_fault
        b       unwind

        function wait_for_interrupt
        dsb
        wfi
        bx      lr

        function RhpAssignRef                   @ There is no collector, so a write barrier is a plain store.
        function RhpCheckedAssignRef
        str     r1, [r0]
        function RhpReversePInvoke
        function RhpReversePInvokeReturn
        function __aeabi_unwind_cpp_pr0         @ Named by unwind tables, which the linker discards.
        function __aeabi_unwind_cpp_pr1
        bx      lr

        function divide_signed
        cmp     r1, #0
        beq     raise_arithmetic_fault
        sdiv    r0, r0, r1
        bx      lr
        function divide_unsigned
        cmp     r1, #0
        beq     raise_arithmetic_fault
        udiv    r0, r0, r1
        bx      lr

        function RhpLMul                        @ r1:r0 *= r3:r2
        mul     r3, r0, r3
        mla     r3, r1, r2, r3
        umull   r0, r1, r0, r2
        add     r1, r3
        bx      lr

        @ r1:r0 shifted by r2, 0 to 63. A register shift by 32 to 255 gives 0, which picks the right terms.
        function RhpLLsh
        and     r2, #63
        rsb     r3, r2, #32
        sub     ip, r2, #32
        lsl     r1, r2
        lsr     r3, r0, r3
        lsl     ip, r0, ip
        orr     r1, r3
        orr     r1, ip
        lsl     r0, r2
        bx      lr

        .macro  shift_right op
        and     r2, #63
        rsb     r3, r2, #32
        lsr     r0, r2
        lsl     r3, r1, r3
        orr     r0, r3
        subs    ip, r2, #32
        it      ge
        \op\()ge r0, r1, ip
        \op     r1, r2
        bx      lr
        .endm
        function RhpLRsz
        shift_right lsr
        function RhpLRsh
        shift_right asr
