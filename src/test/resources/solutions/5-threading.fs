here  insn:docol ,  ' dup , ' dup , ' * , ' * ,  ' exit ,  constant cube
