import java.io.File;
import java.util.List;
import java.util.TreeSet;
import org.verapdf.gf.foundry.VeraGreenfieldFoundryProvider;
import org.verapdf.pdfa.Foundries;
import org.verapdf.pdfa.PDFAParser;
import org.verapdf.pdfa.VeraPDFFoundry;
import org.verapdf.pdfa.flavours.PDFAFlavour;
import org.verapdf.pdfa.results.ValidationResult;

/** Prints one line for each file and standard that letters promise: "ok", or the clauses that veraPDF finds broken. */
public class PdfStandards {
  private static final List<PDFAFlavour> PROMISED = List.of(PDFAFlavour.PDFA_2_B, PDFAFlavour.PDFUA_1);

  public static void main(String[] paths) throws Exception {
    VeraGreenfieldFoundryProvider.initialise();
    for (PDFAFlavour standard : PROMISED) {
      for (String path : paths) {
        System.out.printf("%s %s %s%n", verdict(new File(path), standard), standard.getId(), path);
      }
    }
  }

  private static String verdict(File pdf, PDFAFlavour standard) throws Exception {
    VeraPDFFoundry foundry = Foundries.defaultInstance();
    try (PDFAParser document = foundry.createParser(pdf, standard)) {
      ValidationResult result = foundry.createValidator(standard, false).validate(document);
      TreeSet<String> clauses = new TreeSet<>();
      result.getFailedChecks().keySet().forEach(rule -> clauses.add(rule.getClause()));
      return result.isCompliant() ? "ok" : "breaks " + clauses;
    }
  }
}
