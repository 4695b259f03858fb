#![allow(warnings)]
mod bounds; mod census; mod control; mod error; mod files; mod limits; mod search; mod simd; mod space;
#[cfg(test)] mod testing;
pub fn exp() {
    use rayon::prelude::*;
    let a: Vec<String> = std::env::args().collect();
    let kn = std::env::var("K").unwrap_or("2,4,3,8".into());
    for (i,k) in kn.split(',').enumerate() { search::packing::KNOBS[i].store(k.parse().unwrap(), std::sync::atomic::Ordering::Relaxed); }
    let c = control::Control::default();
    let t0 = std::time::Instant::now();
    match a[1].as_str() {
        "count" => println!("{:?}", search::count::count(8, &space::frame(8), |_| true, None, &c).unwrap().iter().map(|s| s.sets).sum::<u64>()),
        "census" => println!("{}", census::classify(a[2].parse().unwrap(), a[3].parse().unwrap(), &c).unwrap().len()),
        "four" => { let cl = census::classify(9, 20, &c).unwrap(); let step: usize = a[2].parse().unwrap();
            for size in 20..25 { let t1 = std::time::Instant::now();
              let v: Vec<_> = cl.iter().filter(|x| x.points.len()==size).step_by(step).collect();
              let r: Vec<_> = v.par_iter().with_max_len(1).flat_map(|x| search::four_layers::FourLayers::new(9,&x.points,true,&c).search(49).unwrap()).collect();
              let mut m = std::collections::BTreeMap::new();
              for t in r { let e = m.entry(t.shape).or_insert((0,0)); e.0+=t.pairs; e.1+=t.with_holes; }
              println!("{size} {:.2?} {m:?}", t1.elapsed()); } }
        _ => {}
    }
    println!("{:?}", t0.elapsed());
}
