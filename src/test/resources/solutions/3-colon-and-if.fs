: skip ( -- hole )  insn:branch ,  here  0 , ; immediate
