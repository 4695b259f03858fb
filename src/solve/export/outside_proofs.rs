//! Proofs that a solver wrote for exported formulas, checked and made into certificates.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use rayon::prelude::*;

use super::decode::{Decoded, only_a_part, whole_question};
use super::exported::open_dimacs;
use crate::engine::sat::dimacs::Cnf;
use crate::engine::sat::drat::OutsideProof;
use crate::io::input::Input;
use crate::solve::answer::{Answer, Evidence, or_unknown};
use crate::solve::certificate_files::Grounds;
use crate::solve::certify::{Proofs, confirm};
use crate::solve::saving::{self, NewFolder};
use crate::trusted::problem::case::CaseName;
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::{InFile, Result, in_step, refuse};
use crate::trusted::verify::Certificate;
use crate::trusted::verify::cases::check_case;
use crate::trusted::verify::files::Files;

/// Checks a proof, in DRAT or LRAT, of a DIMACS formula that [`encode`](crate::encode) wrote.
///
/// A formula of the whole question gives "none" with [`Evidence::Certificate`], and that certificate
/// is kept if a new `folder` is named. One case of a split gives unknown. A proof that is cut, wrong
/// or another formula's, and an altered formula, are [`crate::Error::CheckFailed`].
///
/// ```
/// use sidon::{Control, Evidence, FormulaFormat, Input, Question, Settings};
///
/// let (question, settings, control) = (Question::set(6, 10), Settings::default(), Control::default());
/// let (drat, mut cnf) = (tempfile::NamedTempFile::new()?, Vec::new());
/// sidon::encode(&question, &settings, FormulaFormat::Dimacs, &control)?.write(&mut cnf, &control)?;
/// sidon::solve_with_drat(&question, &settings, drat.path(), &control)?;
/// let (formula, proof) = (Input::new("formula", &cnf[..])?, Input::open(drat.path())?);
/// let answer = sidon::decode_proof(formula, proof, None, &control)?.answer;
/// assert_eq!(answer.evidence, Some(Evidence::Certificate));
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn decode_proof(
    formula: Input,
    proof: Input,
    folder: Option<&Path>,
    control: &Control,
) -> Result<Decoded> {
    let (header, mut body) = open_dimacs(formula)?;
    let cnf = Cnf::new(&header.case, header.style).in_file(&body.name)?;
    let (question, whole) = (&header.question, whole_question(&header));
    if whole.is_none() && folder.is_some() {
        refuse!(
            "case {} is only a part of the question, so it has no certificate; put each proof \
             beside its formula, and `sidon verify` the folder",
            header.name.escape_debug()
        );
    }
    let scratch = tempfile::Builder::new().prefix("sidon-").tempdir()?;
    let folder = NewFolder::create(folder.unwrap_or(&scratch.path().join("certificate")))?;
    let check = || {
        let (name, mut pulse) = (CaseName::Whole, Pulse::new(control));
        let file = |kind: &str| folder.partial().join(format!("{name}.{kind}.zst"));
        body.require_clauses(&cnf, &mut |_| pulse.beat(1))?;
        saving::save(file("cnf"), |out| cnf.write(question, name, out, control))?;
        let in_proof = proof.name.display().to_string();
        cnf.save_as_lrat(proof.stream, &in_proof, &file("lrat"), control)?;
        let Some(derivation) = whole else {
            let files = Files::Folder(folder.partial().into());
            check_case(&files, name, cnf.case, header.style, control).in_file(&proof.name)?;
            return Ok(only_a_part(&header, "refuted by the proof"));
        };
        Grounds::None(&derivation).write_outline(folder.partial(), control)?;
        let answer = Answer::none(question, Evidence::Solver, Vec::new());
        let answer = confirm(folder.partial(), question, Proofs::Kept, answer, control);
        let answer = answer.in_file(&proof.name)?;
        folder.finish().map(|()| answer)
    };
    Ok(Decoded::new(question.clone(), or_unknown({ check }())?))
}

impl Certificate {
    /// Gives each formula `NAME.cnf` in the certificate's folder the LRAT proof that it needs to
    /// verify, from a solver's proof in `NAME.drat`, and returns how many it wrote.
    ///
    /// A DRAT proof in `NAME.lrat` is renamed to `NAME.drat`. A formula that has an LRAT proof is left
    /// alone, and so is an archive. A faulty proof is [`crate::Error::CheckFailed`].
    pub fn convert_proofs(&self, control: &Control) -> Result<usize> {
        let Files::Folder(folder) = &self.files else {
            return Ok(0);
        };
        let mut cases = BTreeSet::new();
        for entry in fs::read_dir(folder).in_file(folder)? {
            let file = entry.in_file(folder)?.file_name();
            let case = file.to_str().and_then(|file| file.split_once(".cnf"));
            cases.extend(case.map(|(name, _)| name.to_string()));
        }
        let is_due = |case: &String| self.unconverted(case).is_some();
        let mut due: BTreeSet<_> = cases.into_par_iter().filter(is_due).collect();
        if due.is_empty() {
            return Ok(0);
        }
        // Other files of the folder are none of the certificate's business.
        let open = self.check_all_but_cases(control)?.open;
        let labels = open
            .iter()
            .flat_map(|(_, it)| it.names.iter().map(|&name| it.label(name)));
        due = labels.filter(|label| due.contains(label)).collect();
        let progress = control.progress("converting proofs", due.len());
        due.par_iter().try_for_each(|case| {
            while let Some(source) = self.unconverted(case) {
                match self.convert(folder, case, &source, control) {
                    // Another process has moved the file meanwhile.
                    Err(_) if self.unconverted(case).as_ref() != Some(&source) => {}
                    converted => return converted.map(|()| progress.step()),
                }
            }
            Ok(())
        })?;
        Ok(due.len())
    }

    /// The file with the case's proof, unless the verifier can read that or there is none.
    fn unconverted(&self, case: &str) -> Option<String> {
        self.files.stored_name(&format!("{case}.cnf"))?;
        let Some(file) = self.files.stored_name(&format!("{case}.lrat")) else {
            return self.files.stored_name(&format!("{case}.drat"));
        };
        let proof = self.files.read(&file).and_then(OutsideProof::new).ok()?;
        proof.is_convertible().then_some(file)
    }

    fn convert(&self, folder: &Path, case: &str, source: &str, control: &Control) -> Result<()> {
        let formula = format!("{case}.cnf");
        let opened = self.files.find(&formula);
        let opened = opened.and_then(|stream| open_dimacs(Input::new(formula, stream)?));
        let (header, _) = in_step(&format!("case {case}: formula"), opened)?;
        let cnf = in_step(
            &format!("case {case}: formula"),
            Cnf::new(&header.case, header.style),
        )?;
        let in_proof = format!("case {case}: proof: {source}");
        let proof = in_step(&in_proof, self.files.read(source))?;
        let lrat = folder.join(format!("{case}.lrat.zst"));
        let Some(packing) = source.strip_prefix(&format!("{case}.lrat")) else {
            return cnf.save_as_lrat(proof, &in_proof, &lrat, control);
        };
        // The solver's file has to give up its name, but only to a proof that has converted.
        let scratch = NewFolder::create(&folder.join(format!("{case}.converting")))?;
        let converted = scratch.partial().join("lrat.zst");
        cnf.save_as_lrat(proof, &in_proof, &converted, control)?;
        if let Some(taken) = self.files.stored_name(&format!("{case}.drat")) {
            refuse!("case {case} has proofs in both {source} and {taken}; remove one");
        }
        let renamed = folder.join(format!("{case}.drat{packing}"));
        fs::rename(folder.join(source), &renamed).in_file(&renamed)?;
        fs::rename(converted, &lrat).in_file(&lrat)
    }
}
