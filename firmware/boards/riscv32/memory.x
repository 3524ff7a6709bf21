/* QEMU's `virt` machine has only RAM. These sizes keep the image to those of a microcontroller. */
MEMORY
{
  CODE : ORIGIN = 0x80000000, LENGTH = 512K
  RAM  : ORIGIN = 0x80080000, LENGTH = 128K
}

REGION_ALIAS("REGION_TEXT", CODE);
REGION_ALIAS("REGION_RODATA", CODE);
REGION_ALIAS("REGION_DATA", RAM);
REGION_ALIAS("REGION_BSS", RAM);
REGION_ALIAS("REGION_HEAP", RAM);
REGION_ALIAS("REGION_STACK", RAM);

/* A panic never unwinds, and these tables would take over a tenth of the flash. */
SECTIONS
{
  /DISCARD/ : { *(.eh_frame) }
}
