package address

// Derived is the folder of what is made from a file and is not tiles: its
// recognised text, its contents or a web copy. Each folder in it is named by a key.
const Derived = "derived/"
