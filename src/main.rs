fn main(){sidon::exp()}
