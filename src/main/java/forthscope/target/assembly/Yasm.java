package forthscope.target.assembly;

import forthscope.target.records.MapFile;
import forthscope.target.records.YasmListing;
import java.io.IOException;
import java.util.Optional;

/** yasm, which takes NASM's language and a little more. */
final class Yasm implements Assembler {
    @Override
    public String name() {
        return "yasm";
    }

    @Override
    public Optional<Built> flat(Workshop shop) throws IOException, ToolFailure {
        shop.write(Nasm.PRELUDE, "[map all " + Nasm.MAP + "]\n");
        shop.runIncluding(
                "yasm", "-f", "bin", "-P", Nasm.PRELUDE, "-l", Nasm.LISTING, "-o", Workshop.IMAGE, Workshop.SOURCE);
        return Optional.of(new Built(
                shop.read(Workshop.IMAGE),
                YasmListing.into(MapFile.read(shop.text(Nasm.MAP)), shop.text(Nasm.LISTING), shop::file)));
    }

    @Override
    public Output object(Workshop shop, int bits) throws IOException, ToolFailure {
        shop.runIncluding("yasm", "-f", "elf" + bits, "-g", "dwarf2", "-o", Workshop.OBJECT, Workshop.SOURCE);
        return Assembler.withDwarf(shop, bits);
    }
}
