#![allow(warnings)]
mod bounds; mod census; mod control; mod error; mod files; mod limits; mod search; mod simd; mod space; mod hunt; mod problem; mod encode; mod sat; mod solve; mod verify; mod run; mod code; mod construct; mod stored; mod tokens;
#[cfg(test)] mod testing;
pub fn exp() {
    let a: Vec<String> = std::env::args().collect();
    let p = |i: usize| a[i].parse::<u64>().unwrap();
    if a[1] == "aut" { let pts: Vec<u32> = a[3..].iter().map(|x| x.parse().unwrap()).collect(); let c = control::Control::default();
      println!("{} {:?}", census::canonical::Canonical::of(&pts,&c).unwrap().automorphisms(), census::canonical::symmetries(p(2) as u32,&pts,&c).unwrap().iter().map(|m| m.order()).collect::<Vec<_>>()); return; }
    for seed in 0..p(4) {
    let t0 = std::time::Instant::now();
    let c = control::Control::default().within(Some(std::time::Duration::from_secs(p(3))));
    let o = hunt::hunt(&hunt::Goal{t:p(1) as u32,size:Some(p(2) as usize),seed,group:None,heats:None},&c,&|_|Ok(())).unwrap();
    println!("t={} {} {:.2?} tried {} {}", a[1], o.best.points.len(), t0.elapsed(), o.tried, o.best.group);
    }
}
