/* The budget, not the chip: it has 1 MiB of flash and 64 KiB more of RAM for the machine's own code.
   The stack lies lowest, so that an overflow faults instead of overwriting data.
   The last 12 bytes outlast a reset: the mark of a cut, and the limit in meter.rs. */
MEMORY
{
  FLASH : ORIGIN = 0x08000000, LENGTH = 512K
  STACK : ORIGIN = 0x20000000, LENGTH = 30K + 256
  RAM   : ORIGIN = 0x20007900, LENGTH = 98K - 256 - 12
}

_stack_start = ORIGIN(STACK) + LENGTH(STACK);
_stack_end = ORIGIN(STACK);
CUT_MARK = ORIGIN(RAM) + LENGTH(RAM);
