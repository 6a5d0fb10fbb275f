// Throws a checksum of every digit that the maths functions give, at 200 arguments each.
fn request(game) {
    let sum = 0;
    for i in 1..=200 {
        let x = i / 7.0;
        let small = i / 201.0;
        let raised = x;
        raised **= 2.5;
        let values = [
            exp(x), ln(x), log(x), log(x, 3.0), sqrt(x), hypot(x, 3.0), atan(x, 3.0),
            sin(x), cos(x), tan(x), asin(small), acos(small), atan(x),
            sinh(x), cosh(x), tanh(small), asinh(x), acosh(x + 1), atanh(small),
            x ** 1.5, x ** 7, 3 ** x, raised,
        ];
        for value in values {
            for digit in value.to_string() {
                sum = (sum * 31 + digit.to_int()) % 1_000_000_007;
            }
        }
    }
    throw `checksum_${sum}`;
}
