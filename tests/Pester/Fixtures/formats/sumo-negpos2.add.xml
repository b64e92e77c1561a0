<additional>
    <inductionLoop id="a_0" lane="E0_0" pos="-100" period="60" file="o.xml" />
    <inductionLoop id="a_1" lane="E0_1" pos="-100" period="60" file="o.xml" />
</additional>
