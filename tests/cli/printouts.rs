//! What real programs print and save, read back. `.ci/run` installs them and runs these.

use serde_json::{Value, json};

use crate::support::{Scratch, files};

const SET: [u64; 9] = [0, 1, 2, 4, 8, 15, 16, 32, 51];
/// Rows of a parity-check matrix of the set's code, the [8,2,5] code.
const ROWS: [&str; 6] = [
    "1,0,0,0,1,0,0,1",
    "0,1,0,0,1,0,0,1",
    "0,0,1,0,1,0,0,0",
    "0,0,0,1,1,0,0,0",
    "0,0,0,0,0,1,0,1",
    "0,0,0,0,0,0,1,1",
];

/// Runs a script that has the set in place of `@SET` and the matrix in place of `@ROWS`, and
/// checks each file that it writes. A name starts with `s` for the set, and with `m` for the matrix.
fn check_output_of(command: &str, between_rows: &str, script: &[&str], count: usize) {
    let dir = Scratch::new();
    let set = SET.map(|x| x.to_string()).join(",");
    dir.write(
        "script",
        script
            .join("\n")
            .replace("@SET", &set)
            .replace("@ROWS", &ROWS.join(between_rows))
            + "\n",
    );
    dir.shell(&format!("mkdir out && cd out && {command} < ../script"))
        .ends(0, "");
    let written = files(&dir.path("out"));
    assert_eq!(written.len(), count, "{written:?}");
    for path in written {
        let name = path.file_name().unwrap().to_str().unwrap();
        let report = dir.json(&format!("check out/{name}"));
        let holds = if name.starts_with('s') {
            "set"
        } else {
            "parity-check"
        };
        assert_eq!(
            (&report["holds"], &report["points"]),
            (&Value::from(holds), &json!(SET)),
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs Debian's Python with NumPy, pandas and SciPy"]
fn numpy_pandas_and_scipy() {
    let script = [
        "import numpy as np, pandas as pd, scipy.io, scipy.sparse",
        "m, s = np.array([[@ROWS]]), np.array([@SET])",
        "for name, a in dict(m1=m, m2=m == 1, m3=m.astype('f4'), m4=m.T.astype('>u2').copy().T, s1=s).items():",
        "    print(a, file=open(name + '-print', 'w')); print(repr(a), file=open(name + '-repr', 'w'))",
        "    np.save(name, a); np.savetxt(name + '.txt.gz', a); pd.DataFrame(a.tolist()).to_csv(name + '.csv')",
        "print(pd.DataFrame(m), file=open('m-frame', 'w')); print(pd.Series(s), file=open('s-series', 'w'))",
        "pd.DataFrame(m).to_json('m.json'); pd.DataFrame(m).to_csv('m.tsv', sep='\\t', index=False)",
        "scipy.io.mmwrite('m-dense', m.astype('u8')); scipy.io.mmwrite('m-coo', scipy.sparse.coo_matrix(m))",
        "print(scipy.sparse.csr_matrix(m), file=open('m-csr', 'w'))",
    ];
    check_output_of("/usr/bin/python3", "],[", &script, 32);
}

#[test]
#[ignore = "needs R"]
fn r() {
    let script = [
        "options(width = 30); all <- list(m = matrix(c(@ROWS), nrow = 6, byrow = TRUE), s = c(@SET))",
        "for (name in names(all)) { a <- all[[name]]; to <- function(end) paste0(name, end)",
        "capture.output(print(a), file = to('-print')); dput(a, to('-dput')); write.csv(a, to('.csv'))",
        "write.csv2(a, to('2.csv'), row.names = FALSE); write.table(a, to('.tab')) }",
    ];
    check_output_of("R --vanilla --no-echo", ",", &script, 10);
}

#[test]
#[ignore = "needs Octave"]
fn octave() {
    let script = [
        "m = [@ROWS]; s = [@SET]; b = m == 1; u = uint8(m); z = sparse(m); r = m + 0.0;",
        "put = @(name, text) fputs(fopen(name, 'w'), text);",
        "put('m-show', evalc('m')); put('m-text', mat2str(b)); put('m-sparse', evalc('z')); put('s-show', evalc('s'));",
        "save m1 m; save m2 b; save m3 u; save m4 z; save -ascii m5 r; save s1 s; fclose('all');",
    ];
    check_output_of("octave-cli -q", ";", &script, 10);
}

#[test]
#[ignore = "needs PARI/GP"]
fn pari() {
    let script = [
        "m = [@ROWS]; write(\"m1\", m); write(\"m2\", Mod(m, 2)); writetex(\"m3\", m); write(\"s1\", [@SET]~);",
        "p = Mod(1, 2) * (x^6 + x + 1); elements(a) = [0 * a + subst(Pol(binary(v)), x, a) | v <- [@SET]];",
        "write(\"s2\", elements(ffgen(p, 'a))); write(\"s3\", elements(Mod(x, p)));",
    ];
    check_output_of("gp -q -f", ";", &script, 6);
}

#[test]
#[ignore = "needs GAP"]
fn gap_and_its_conway_polynomials() {
    let script = [
        "m := [[@ROWS]] * Z(2);; PrintTo(\"m1\", m); PrintTo(\"m2\", \"H := \", String(m), \";\");",
        "PrintTo(\"s1\", List([@SET], v -> Sum([0..5], i -> (QuoInt(v, 2^i) mod 2) * Z(2^6)^i)));",
    ];
    check_output_of("gap -q -b", "],[", &script, 3);
    let dir = Scratch::new();
    for t in [2, 6, 8, 10, 15, 18] {
        // A root's t-th power is the rest of its polynomial.
        let rest = format!(
            "IntVecFFE(CoefficientsOfUnivariatePolynomial(ConwayPolynomial(2, {t}))) * List([0..{t}], i -> 2^i) - 2^{t}"
        );
        let rest: u64 = dir
            .shell(&format!("gap -q -b -A <<< 'Print({rest});'"))
            .out
            .trim()
            .parse()
            .unwrap();
        dir.write("power", format!("[ Z(2^{t})^{t} ]"));
        assert_eq!(dir.json("check power")["points"], json!([rest]));
    }
}
